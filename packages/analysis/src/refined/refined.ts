import { modulo, randomStream, type Progress } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom, tidyDeg } from '../input/directions.js';
import { inOutage } from '../parameters/types.js';
import { projectedOffsetM } from '../phase-centre/phase-centre.js';
import type { PhaseCentre, RefinedAsrs, RefinedRegion } from '../result.js';
import { coveringRuns } from '../stationarity/regions.js';
import type { Sense } from '../stationarity/runs.js';
import { CORRELATION_LOG_ODDS } from './doubts.js';
import { plausibleProfiles } from './plausible-profiles.js';
import { resolveScan } from './resolved-scan.js';
import { RunWalker, type RunEnd } from './run-ends.js';
import { summaryOf } from './run-summary.js';
import { sideLobeOnsets } from './side-lobes.js';

const DRAWS = 100;

interface RefinedRun extends Omit<RefinedRegion, 'startDeg' | 'endDeg' | 'heading'> {
  readonly start: number;
  readonly sense: Sense;
  /** The whole steps that it holds. */
  readonly steps: number;
}

/** A run from a heard direction, and where it ended in each draw. */
interface DrawnRun {
  readonly start: number;
  readonly sense: Sense;
  readonly reachSteps: number;
  readonly ends: RunEnd[];
}

/** The refined estimator. See docs/refined.md. */
export function refinedAsrs(
  profiled: ProfiledScan,
  phaseCentre: PhaseCentre,
  progress?: Progress,
): RefinedAsrs {
  const { grid, profiles, settings } = profiled;
  const drawnRuns = ([1, -1] as const).map((sense) =>
    profiles.map((profile, start): DrawnRun | null =>
      profile && !inOutage(profile, settings.outageDb) && profiles.length > 1
        ? { start, sense, reachSteps: reachSteps(profiled, start, sense), ends: [] }
        : null,
    ),
  );
  const heard = drawnRuns.flat().filter((run) => run !== null);
  const offsetM = projectedOffsetM(profiled, phaseCentre);
  if (heard.length > 0) drawEnds(profiled, offsetM, heard, progress);
  else progress?.(DRAWS, DRAWS);

  const sideLobeOnsetDeg = sideLobeOnsets(profiled, offsetM);
  const degrees = (steps: number): number => Math.round(steps * grid.stepDeg * 1000) / 1000;
  const refinedRun = ({ start, sense, reachSteps, ends }: DrawnRun): RefinedRun => {
    const { steps, open, lowSteps, highSteps } = summaryOf(ends, reachSteps, grid.stepDeg);
    const whole = { start, sense, steps: Math.floor(steps) };
    return {
      ...whole,
      widthDeg: degrees(steps),
      lowDeg: degrees(lowSteps),
      highDeg: highSteps === null ? null : degrees(highSteps),
      open,
      sideLobeFromDeg: sideLobeOnsetDeg(whole),
    };
  };
  const [forward, backward] = drawnRuns.map((runs) => runs.map((run) => run && refinedRun(run)));
  return {
    asrForwardDeg: forward.map((run) => run?.widthDeg ?? null),
    asrBackwardDeg: backward.map((run) => run?.widthDeg ?? null),
    lowForwardDeg: forward.map((run) => run?.lowDeg ?? null),
    lowBackwardDeg: backward.map((run) => run?.lowDeg ?? null),
    highForwardDeg: forward.map((run) => run?.highDeg ?? null),
    highBackwardDeg: backward.map((run) => run?.highDeg ?? null),
    openForward: forward.map((run) => run?.open ?? false),
    openBackward: backward.map((run) => run?.open ?? false),
    sideLobeForward: forward.map((run) => (run?.sideLobeFromDeg ?? null) !== null),
    sideLobeBackward: backward.map((run) => (run?.sideLobeFromDeg ?? null) !== null),
    sideLobeFromForwardDeg: forward.map((run) => run?.sideLobeFromDeg ?? null),
    sideLobeFromBackwardDeg: backward.map((run) => run?.sideLobeFromDeg ?? null),
    regions: coveringRuns(grid, forward, backward).map((run) => regionOf(profiled, run)),
  };
}

/** Follows each run through many sets of profiles that could have given the scan. The seed is fixed, so a scan has one result. */
function drawEnds(
  profiled: ProfiledScan,
  offsetM: number | null,
  runs: readonly DrawnRun[],
  progress?: Progress,
): void {
  const { asl, outageDb } = profiled.settings;
  const resolved = resolveScan(profiled, offsetM);
  const random = randomStream(0, 'refined');
  const draw = plausibleProfiles(profiled, resolved, random);
  const walker = new RunWalker(profiled.grid, resolved.samples);
  for (let count = 1; count <= DRAWS; count++) {
    walker.use(draw());
    // An error in every correlation acts as the opposite error in the ASL.
    const oddsFactor = Math.exp(CORRELATION_LOG_ODDS * random.normal());
    const limits = { asl: (asl * oddsFactor) / (asl * oddsFactor + (1 - asl)), outageDb };
    for (const { start, sense, reachSteps, ends } of runs)
      ends.push(walker.end(start, sense, reachSteps, limits));
    progress?.(count, DRAWS);
  }
}

/** How far a run can go before it meets a gap, the scan's edge or its own start. */
function reachSteps({ grid, profiles }: ProfiledScan, start: number, sense: Sense): number {
  for (let steps = 0; ; steps++) {
    const next = stepFrom(grid, start, sense * (steps + 1));
    if (next < 0 || next === start || !profiles[next]) return steps;
  }
}

function regionOf(
  { grid }: ProfiledScan,
  { start, sense, widthDeg, lowDeg, highDeg, open, sideLobeFromDeg }: RefinedRun,
): RefinedRegion {
  const run = { widthDeg, lowDeg, highDeg, open, sideLobeFromDeg };
  const [ownDeg, otherDeg] = [0, sense * widthDeg].map((turnDeg) => {
    const angleDeg = tidyDeg(grid.azimuthDeg[start] + turnDeg);
    return grid.fullCircle ? tidyDeg(modulo(angleDeg, 360)) : angleDeg;
  });
  return sense > 0
    ? { startDeg: ownDeg, endDeg: otherDeg, heading: 'forward', ...run }
    : { startDeg: otherDeg, endDeg: ownDeg, heading: 'backward', ...run };
}
