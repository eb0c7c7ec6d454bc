import { modulo, randomStream } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom, tidyDeg } from '../input/directions.js';
import { inOutage } from '../parameters/types.js';
import type { PhaseCentre, RefinedAsrs, RefinedRegion } from '../result.js';
import { coveringRuns } from '../stationarity/regions.js';
import type { Sense } from '../stationarity/runs.js';
import { plausibleProfiles } from './plausible-profiles.js';
import { resolveScan } from './resolved-scan.js';
import { RunWalker, type RunEnd } from './run-ends.js';
import { summaryOf } from './run-summary.js';
import { sideLobeOnsets } from './side-lobes.js';
import { k } from './knobs.js';

const DRAWS = 100;

interface RefinedRun extends Omit<RefinedRegion, 'startDeg' | 'endDeg' | 'heading'> {
  readonly start: number;
  readonly sense: Sense;
  /** The whole steps that it holds. */
  readonly steps: number;
}

/** The refined estimator. See docs/refined.md. */
export function refinedAsrs(profiled: ProfiledScan, phaseCentre: PhaseCentre): RefinedAsrs {
  const { grid, profiles, settings } = profiled;
  const resolved = resolveScan(profiled, phaseCentre);
  const random = randomStream(0, 'refined');
  const draw = plausibleProfiles(profiled, resolved, random);
  const walker = new RunWalker(grid, resolved.samples);
  const [forwardRuns, backwardRuns] = ([1, -1] as const).map((sense) =>
    profiles.map((profile, start) =>
      profile && !inOutage(profile, settings.outageDb) && profiles.length > 1
        ? { start, sense, reachSteps: reachSteps(profiled, start, sense), ends: [] as RunEnd[] }
        : null,
    ),
  );
  const runs = [...forwardRuns, ...backwardRuns].filter((run) => run !== null);
  for (let count = 0; count < k('draws', DRAWS) && runs.length > 0; count++) {
    const drawn = draw();
    const odds = Math.exp(k('aslS', 0.25) * random.normal() + k('aslM', 0));
    const asl = (settings.asl * odds) / (settings.asl * odds + 1 - settings.asl);
    const limits = { asl, outageDb: settings.outageDb + k('outS', 0) * random.normal() + k('outM', 0) };
    for (const { start, sense, reachSteps, ends } of runs)
      ends.push(walker.end(drawn, start, sense, reachSteps, limits));
  }
  const sideLobeOnsetDeg = k('noSide', 0) ? () => null : sideLobeOnsets(profiled, phaseCentre);
  const groupSteps = Math.max(1, k('group', 5) / grid.stepDeg);
  const degrees = (steps: number): number => Math.round(steps * grid.stepDeg * 1000) / 1000;
  const [forward, backward] = [forwardRuns, backwardRuns].map((own) =>
    own.map((run): RefinedRun | null => {
      if (!run) return null;
      const { steps, open, lowSteps, highSteps } = summaryOf(run.ends, groupSteps, run.reachSteps);
      const whole = { start: run.start, sense: run.sense, steps: Math.floor(steps) };
      return {
        ...whole,
        widthDeg: degrees(steps),
        lowDeg: degrees(lowSteps),
        highDeg: highSteps === null ? null : degrees(highSteps),
        open,
        sideLobeFromDeg: sideLobeOnsetDeg(whole),
      };
    }),
  );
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

/** How far a run can go before it meets a gap, the scan's edge or its own start. */
function reachSteps({ grid, profiles }: ProfiledScan, start: number, sense: Sense): number {
  for (let steps = 0; ; steps++) {
    const next = stepFrom(grid, start, sense * (steps + 1));
    if (next < 0 || next === start || !profiles[next]) return steps;
  }
}

function regionOf({ grid }: ProfiledScan, { start, sense, steps: _, ...run }: RefinedRun): RefinedRegion {
  const [ownDeg, otherDeg] = [0, sense * run.widthDeg].map((turnDeg) => {
    const angleDeg = tidyDeg(grid.azimuthDeg[start] + turnDeg);
    return grid.fullCircle ? tidyDeg(modulo(angleDeg, 360)) : angleDeg;
  });
  return sense > 0
    ? { startDeg: ownDeg, endDeg: otherDeg, heading: 'forward', ...run }
    : { startDeg: otherDeg, endDeg: ownDeg, heading: 'backward', ...run };
}
