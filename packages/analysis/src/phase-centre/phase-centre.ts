import {
  dbToPower,
  isProfileScan,
  mean,
  signedAngleDeg,
  SPEED_OF_LIGHT_M_PER_S,
  toRadians,
  wavelengthAt,
  type ProfileScan,
  type Scan,
} from '@hornscan/core';
import { profileScan, type ProfiledScan } from '../delay/directional-profiles.js';
import { directionTypes, findLineOfSight, strongestProfile } from '../parameters/types.js';
import type { PhaseCentre } from '../result.js';
import { beamAround, type Beam } from './beam.js';
import { fitCarrier } from './carrier.js';
import { fitDelayLaw, type DelayFit, type Horn, type OffsetEstimate } from './delay-law.js';
import { isMainLobe } from './main-lobe.js';
import { pulseAt, type Pulse } from './pulse.js';
import { sightingsOf } from './sightings.js';

/** A path any weaker cannot be heard outside the main lobe. */
const LEAST_SNR = dbToPower(20);
/** The standard deviation of a pulse in bins, under which its position between them is not known. */
const NARROWEST_PULSE = 0.9;
/** Half a 90% interval, in standard deviations. */
const INTERVAL_DEVIATIONS = 1.645;
const SHARP_ENOUGH_M = 0.0015;
const SYSTEMATIC_ERROR_M = 0.001;
/** 1 − cos(elevation), for a path that slopes by 11°. */
const UNKNOWN_ELEVATION_ERROR = 0.02;
/** A fit is given only within these limits, which were chosen on simulated rooms. */
const [LEAST_AGREEMENT, LEAST_LEAD, LARGEST_UNCERTAINTY_M] = [0.6, 4, 0.005];
/** A fit that leads every other by this much needs only this agreement, since other paths may hide much of the circle. */
const [CLEAR_LEAD, AGREEMENT_WHEN_CLEAR] = [30, 0.5];
/** An unresolved path pulls at the delay alike in many directions, so the residuals do not show it. In pulse widths. */
const UNRESOLVED_PATH_ERROR = 0.015;
/** With fewer directions well off the heading, a failed fit is put down to the noise. */
const FEWEST_TO_JUDGE = 10;
const ASSUMED_FREQUENCY_HZ = 60e9;

const NOT_HEARD = 'The strongest path is not heard clearly over a wide enough turn.';
const NO_COSINE =
  'The delay of the strongest path follows no cosine as the horn turns: other paths overlap it, or the cables drift.';

const notFound = (reason: string): PhaseCentre => ({
  offsetM: null,
  uncertaintyM: null,
  matters: false,
  assumedSlopeDeg: null,
  reason,
});

/** Finds the phase centre from the delay of the scan's strongest path as the horn turns. */
export function findPhaseCentre(given: ProfiledScan): PhaseCentre {
  if (given.grid.azimuthDeg.length < 5) return notFound('The scan has too few directions.');
  const profiled = withHannTaper(given);
  const strongest = strongestProfile(profiled);
  if (!strongest || strongest.peak.power < LEAST_SNR * strongest.noiseFloor) {
    return notFound('No path stands far enough above the noise.');
  }
  const reference = pulseAt(strongest.power, strongest.peak.bin);
  if (!reference || reference.width < NARROWEST_PULSE) {
    return notFound('The delay profiles are sampled too coarsely to place a path between their bins.');
  }
  const direction = profiled.profiles.indexOf(strongest);
  const beam = beamAround(profiled, direction);
  if (!beam) return notFound('The strongest path shows no beam as the antenna turns.');
  const sightings = sightingsOf(profiled, { ...reference, unit: strongest.unit }, beam.headingDeg);
  const isLineOfSight = comesStraight(profiled, direction, beam);
  if (!isMainLobe(profiled, beam, sightings, isLineOfSight)) {
    return notFound('The sector may not hold the main lobe of its strongest path.');
  }
  const { elevationDeg, isKnown } = elevationOf(profiled, isLineOfSight);
  const horn = hornOf(profiled, beam, elevationDeg);
  const fit = fitDelayLaw(sightings, horn);
  const leastAgreement = fit.lead > CLEAR_LEAD ? AGREEMENT_WHEN_CLEAR : LEAST_AGREEMENT;
  if (fit.agreeing < leastAgreement * fit.wellOff || fit.lead < LEAST_LEAD) {
    return notFound(fit.wellOff < FEWEST_TO_JUDGE ? NOT_HEARD : NO_COSINE);
  }
  const { offsetM, standardErrorM } = sharpened(profiled, fit, horn, reference);
  const elevationErrorM = isKnown ? 0 : UNKNOWN_ELEVATION_ERROR * offsetM;
  const uncertaintyM = uncertaintyOf(standardErrorM, elevationErrorM);
  const harmlessM = harmlessOffsetM(given);
  // A user can correct for the slope of the link, but not for the elevation of a reflection.
  if (!((isLineOfSight ? uncertaintyOf(standardErrorM) : uncertaintyM) <= LARGEST_UNCERTAINTY_M)) {
    return { ...notFound(NOT_HEARD), matters: Math.abs(offsetM) - 2 * uncertaintyM >= harmlessM };
  }
  const matters = Math.abs(offsetM) >= Math.max(harmlessM, uncertaintyM);
  const assumedSlopeDeg = given.scan.notes?.slopeDeg === undefined ? elevationDeg : null;
  return { offsetM, uncertaintyM, matters, assumedSlopeDeg, reason: null };
}

/** The part of the offset that lies along the strongest path. It is this that shifts delays as the horn turns. */
export function projectedOffsetM(given: ProfiledScan, { offsetM }: PhaseCentre): number | null {
  const { tiltDeg, slopeDeg } = given.scan.notes ?? {};
  if (offsetM === null || (!tiltDeg && !slopeDeg)) return offsetM;
  const profiled = withHannTaper(given);
  const direction = profiled.profiles.indexOf(strongestProfile(profiled));
  const beam = beamAround(profiled, direction);
  const { elevationDeg } = elevationOf(profiled, !!beam && comesStraight(profiled, direction, beam));
  return offsetM * Math.cos(toRadians(elevationDeg));
}

/** Of the strongest path. Where the link's slope does not give it, it is taken to be the horn's tilt. */
function elevationOf(
  { scan }: ProfiledScan,
  isLineOfSight: boolean,
): { elevationDeg: number; isKnown: boolean } {
  const { tiltDeg = 0, slopeDeg } = scan.notes ?? {};
  const isKnown = isLineOfSight && slopeDeg !== undefined;
  return { elevationDeg: isKnown ? slopeDeg : tiltDeg, isKnown };
}

/** Where the delay leaves the offset in doubt, the carrier phase may settle it. */
function sharpened(
  { scan, grid, axis }: ProfiledScan,
  byDelay: DelayFit,
  horn: Horn,
  reference: Pulse,
): OffsetEstimate {
  const binM = axis.binS * SPEED_OF_LIGHT_M_PER_S;
  const unresolvedM = UNRESOLVED_PATH_ERROR * reference.width * binM;
  const fit = { ...byDelay, standardErrorM: Math.hypot(byDelay.standardErrorM, unresolvedM) };
  if (fit.standardErrorM <= SHARP_ENOUGH_M || !hasCarrier(scan)) return fit;
  const byCarrier = fitCarrier(scan, grid, fit, horn, reference.position * binM);
  return byCarrier && byCarrier.standardErrorM < fit.standardErrorM ? byCarrier : fit;
}

/** Delay profiles do not tell their frequency, and impulse responses may be at baseband. */
function hasCarrier(scan: Scan | ProfileScan): scan is Scan {
  return !isProfileScan(scan) && scan.frequencyHz[0] > 0;
}

/** With another taper, or none, each path's side lobes in delay would pull at its neighbours. */
function withHannTaper(profiled: ProfiledScan): ProfiledScan {
  const { scan, settings } = profiled;
  return isProfileScan(scan) || settings.taper === 'hann'
    ? profiled
    : profileScan(scan, { ...settings, taper: 'hann' });
}

function hornOf({ scan }: ProfiledScan, beam: Beam, elevationDeg: number): Horn {
  const elevationRad = toRadians(elevationDeg);
  const beamwidthRad = toRadians(beam.halfPowerWidthDeg) * Math.cos(elevationRad);
  const frequencyHz = hasCarrier(scan) ? mean(scan.frequencyHz) : ASSUMED_FREQUENCY_HZ;
  return { beamwidthRad, apertureM: wavelengthAt(frequencyHz) / beamwidthRad, elevationRad };
}

/** It comes from azimuth 0, at the delay of the line of sight. */
function comesStraight(profiled: ProfiledScan, direction: number, beam: Beam): boolean {
  return (
    Math.abs(signedAngleDeg(beam.headingDeg)) <= beam.halfPowerWidthDeg &&
    directionTypes(profiled, findLineOfSight(profiled))[direction] === 1
  );
}

const uncertaintyOf = (...errorsM: number[]): number =>
  INTERVAL_DEVIATIONS * Math.hypot(SYSTEMATIC_ERROR_M, ...errorsM);

/**
 * Half a turn shifts a path by twice the offset, and a shift s takes Eq. 2 to exp(−s² / 4σ²) for a Gaussian pulse. So
 * from this offset on, a lone path fails the ASL. σ is that of the strongest pulse under the user's own taper.
 */
function harmlessOffsetM(profiled: ProfiledScan): number {
  const strongest = strongestProfile(profiled);
  const width = (strongest && pulseAt(strongest.power, strongest.peak.bin)?.width) ?? Infinity;
  return Math.sqrt(-Math.log(profiled.settings.asl)) * width * profiled.axis.binS * SPEED_OF_LIGHT_M_PER_S;
}
