import { analyze } from '@hornscan/analysis';
import { scanScenario, type TracedScenario } from '@hornscan/campaign';
import { observableOf } from '../observable.js';
import { rate } from '../rates.js';
import { OTHER_HORNS, type OtherHorn } from './other-horns.js';

/** An ASR that changes by more than the first has moved, and by more than the second has moved far. */
export const [MOVE_DEG, FAR_MOVE_DEG] = [5, 15];

/** One refined ASR's flag, and the observable truth of its run through each horn. */
export interface ScoredRun {
  readonly onsetDeg: number | null;
  readonly ownDeg: number;
  /** −∞ where the other horn hears nothing at the run's start. */
  readonly otherDeg: Readonly<Record<string, number>>;
}

/** Scans a room once, and gives the runs that have both a refined ASR and an observable truth. */
export async function scoreRuns(traced: TracedScenario): Promise<ScoredRun[]> {
  const { refined } = analyze((await scanScenario(traced)).scan, traced.scenario.analysis);
  const own = observableOf(traced);
  const others = Object.entries(OTHER_HORNS).map(
    ([name, change]) => [name, observableOf(change(traced))] as const,
  );
  return (['Forward', 'Backward'] as const).flatMap((way) =>
    own[`asr${way}Deg`].flatMap((ownDeg, start) => {
      if (ownDeg === null || refined[`asr${way}Deg`][start] === null) return [];
      const otherDeg = Object.fromEntries(
        others.map(([name, truth]) => [name, truth[`asr${way}Deg`][start] ?? -Infinity]),
      );
      return [{ onsetDeg: refined[`sideLobeFrom${way}Deg`][start], ownDeg, otherDeg }];
    }),
  );
}

/** A run moves if any of these horns moves its ASR. */
export function flagRates(runs: readonly ScoredRun[], horns: readonly OtherHorn[]) {
  const movesBy = (limitDeg: number) => (run: ScoredRun) =>
    horns.some((horn) => Math.abs(run.otherDeg[horn] - run.ownDeg) > limitDeg);
  const [moves, movesFar] = [MOVE_DEG, FAR_MOVE_DEG].map(movesBy);
  const flagged = ({ onsetDeg }: ScoredRun): boolean => onsetDeg !== null;
  const unflagged = (run: ScoredRun): boolean => !flagged(run);
  return {
    flagged: rate(runs, () => true, flagged),
    hits: rate(runs, moves, flagged),
    farHits: rate(runs, movesFar, flagged),
    falseAlarms: rate(runs, (run) => !moves(run), flagged),
    flaggedThatMove: rate(runs, flagged, moves),
    unflaggedThatMove: rate(runs, unflagged, moves),
    unflaggedThatMoveFar: rate(runs, unflagged, movesFar),
    endNearOnset: rate(
      runs,
      (run) => (run.onsetDeg ?? 0) > MOVE_DEG && moves(run),
      ({ onsetDeg, otherDeg }) =>
        horns.every((horn) => Math.abs(otherDeg[horn] - (onsetDeg ?? 0)) <= 2 * MOVE_DEG),
    ),
    reachOnset: rate(
      runs,
      ({ onsetDeg }) => (onsetDeg ?? 0) > MOVE_DEG,
      ({ onsetDeg, otherDeg }) => horns.every((horn) => otherDeg[horn] >= (onsetDeg ?? 0) - MOVE_DEG),
    ),
  };
}
