import { clamp, complexArray, toRadians, type ChannelResponse, type ComplexArray } from '@hornscan/core';
import type { HornTrack } from './positioner.js';

/** When a measurement runs, and over which points. */
export interface SweepRun {
  readonly frequencyHz: Float64Array;
  readonly startS: number;
  readonly endS: number;
  /** Passes over the band between those times. They are averaged. */
  readonly passes: number;
}

/** A moving sweep asks the channel for at most this many angles, and fewer if it has very many points. */
const MOST_ANGLES = 64;
const FEWEST_ANGLES = 8;
const MOST_VALUES = 400_000;
const MOST_PASSES = 4;
/** Angles that round to the same multiple of this share one response. */
const ANGLE_STEP_DEG = 0.02;

/** The channel as a sweep meets it. While the horn moves, each stretch of the band sees another angle. */
export function sweptChannel(
  channel: ChannelResponse,
  phaseCentreOffsetM: number,
  track: HornTrack,
  run: SweepRun,
): ComplexArray {
  // Always the whole band: a channel is quick only on a grid that it has seen before.
  const responseAt = (azimuthDeg: number): ComplexArray =>
    channel({ azimuthRad: toRadians(azimuthDeg), phaseCentreOffsetM }, run.frequencyHz);
  if (track.state === 'still') return responseAt(track.azimuthDegAt(run.startS));

  const responses = new Map<number, ComplexArray>();
  return smeared(run, (timeS) => {
    const azimuthDeg = track.azimuthDegAt(timeS);
    const key = Math.round(azimuthDeg / ANGLE_STEP_DEG);
    const response = responses.get(key) ?? responseAt(azimuthDeg);
    responses.set(key, response);
    return response;
  });
}

/** Takes each piece of the band from the response at the time it is swept, averaged over a sample of the passes. */
function smeared(run: SweepRun, responseAt: (timeS: number) => ComplexArray): ComplexArray {
  const points = run.frequencyHz.length;
  const angles = clamp(MOST_VALUES / points, FEWEST_ANGLES, MOST_ANGLES);
  const samples = Math.min(run.passes, MOST_PASSES);
  const pieceLength = Math.ceil((points * samples) / angles);
  const mean = complexArray(points);
  for (let first = 0; first < points; first += pieceLength) {
    const end = Math.min(points, first + pieceLength);
    for (let sample = 0; sample < samples; sample++) {
      const pass = Math.floor(((sample + 0.5) * run.passes) / samples);
      const fraction = (pass + (first + end) / 2 / points) / run.passes;
      const { re, im } = responseAt(run.startS + fraction * (run.endS - run.startS));
      for (let point = first; point < end; point++) {
        mean.re[point] += re[point] / samples;
        mean.im[point] += im[point] / samples;
      }
    }
  }
  return mean;
}
