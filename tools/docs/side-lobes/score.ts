import type { ObservedAsrs, RefinedAsrs } from '@hornscan/analysis';
import { groundTruth, type TracedScenario } from '@hornscan/campaign';
import { rate } from '../rates.js';
import { withOtherLobes } from './other-horns.js';

/** An ASR that changes by more than this has moved. */
export const MOVE_DEG = 5;
/** The side and back lobes of the other horns, re those of the horn that made the scan. */
export const LOBE_CHANGES_DB = [-20, 10] as const;
export type LobeChangeDb = (typeof LOBE_CHANGES_DB)[number];

/** One refined ASR's flag, and the observable truth of its run through each horn. */
export interface ScoredRun {
  readonly onsetDeg: number | null;
  readonly ownDeg: number;
  /** `null` where the other horn hears nothing at the run's start. */
  readonly otherDeg: ReadonlyMap<LobeChangeDb, number | null>;
}

function observableOf(traced: TracedScenario): ObservedAsrs {
  const { observable } = groundTruth(traced);
  if (!observable) throw new Error('The ground truth must hold the observable truth.');
  return observable;
}

export const truthsOf = (traced: TracedScenario) => ({
  own: observableOf(traced),
  others: LOBE_CHANGES_DB.map((changeDb) => [changeDb, observableOf(withOtherLobes(traced, changeDb))] as const),
});

/** The runs that have both a refined ASR and an observable truth. */
export function scoreRuns(refined: RefinedAsrs, { own, others }: ReturnType<typeof truthsOf>): ScoredRun[] {
  return (['Forward', 'Backward'] as const).flatMap((way) =>
    own[`asr${way}Deg`].flatMap((ownDeg, start) => {
      if (ownDeg === null || refined[`asr${way}Deg`][start] === null) return [];
      const otherDeg = new Map(others.map(([changeDb, truth]) => [changeDb, truth[`asr${way}Deg`][start]]));
      return [{ onsetDeg: refined[`sideLobeFrom${way}Deg`][start], ownDeg, otherDeg }];
    }),
  );
}

/** A run is the horn's if any of these changes moves its ASR. */
export function flagRates(runs: readonly ScoredRun[], changesDb: readonly LobeChangeDb[]) {
  const othersDeg = ({ otherDeg }: ScoredRun): number[] => changesDb.map((changeDb) => otherDeg.get(changeDb) ?? -Infinity);
  const moves = (run: ScoredRun): boolean => othersDeg(run).some((asrDeg) => Math.abs(asrDeg - run.ownDeg) > MOVE_DEG);
  const flagged = ({ onsetDeg }: ScoredRun): boolean => onsetDeg !== null;
  const startsLate = ({ onsetDeg }: ScoredRun): boolean => (onsetDeg ?? 0) > MOVE_DEG;
  const pastOnsetDeg = (run: ScoredRun): number => Math.min(...othersDeg(run)) - (run.onsetDeg ?? NaN);
  return {
    flagged: rate(runs, () => true, flagged),
    hits: rate(runs, moves, flagged),
    falseAlarms: rate(runs, (run) => !moves(run), flagged),
    flaggedThatMove: rate(runs, flagged, moves),
    unflaggedThatMove: rate(runs, (run) => !flagged(run), moves),
    reachOnset: rate(runs, startsLate, (run) => pastOnsetDeg(run) >= -MOVE_DEG),
    endNearOnset: rate(runs, (run) => startsLate(run) && moves(run), (run) => Math.abs(pastOnsetDeg(run)) <= 2 * MOVE_DEG),
  };
}
