import { DEFAULT_ANALYSIS_SETTINGS } from '@hornscan/analysis';
import { mean, sum } from '@hornscan/core';
import { ObservedTally, type EstimatedAsrs, type ObservedScore } from '@hornscan/validation';
import { WINDOWS, type Outcome } from './measure.js';

export const TOLERANCE_DEG = 5;

export type Estimator = (outcome: Outcome) => EstimatedAsrs;

export const refined: Estimator = (outcome) => outcome.refined;
export const paperWith =
  (window: number): Estimator =>
  (outcome) =>
    outcome.paper[WINDOWS.indexOf(window)];
export const paper = paperWith(DEFAULT_ANALYSIS_SETTINGS.window);

export function scoreOf(outcomes: readonly Outcome[], estimator: Estimator): ObservedScore {
  const tally = new ObservedTally(TOLERANCE_DEG);
  for (const outcome of outcomes) tally.add(estimator(outcome), outcome.truth);
  return tally.score;
}

/** The jackknife's standard error. It leaves out whole rooms, since the runs of a room are not independent. */
export function standardErrorOf(
  rooms: readonly (readonly Outcome[])[],
  figure: (outcomes: readonly Outcome[]) => number,
): number {
  const values = rooms.map((left) => figure(rooms.filter((room) => room !== left).flat()));
  const centre = mean(values);
  return Math.sqrt((1 - 1 / rooms.length) * sum(values.map((value) => (value - centre) ** 2)));
}

/** A run that both the truth and the refined estimator have. */
export interface ComparedRun {
  readonly errorDeg: number;
  /** Infinite if it has no upper bound. */
  readonly widthDeg: number;
  readonly open: boolean;
  readonly trulyOpen: boolean;
}

export function comparedRuns({ truth, refined }: Outcome): ComparedRun[] {
  return (['Forward', 'Backward'] as const).flatMap((way) =>
    truth[`asr${way}Deg`].flatMap((trueDeg, index) => {
      const [asrDeg, lowDeg, highDeg] = (['asr', 'low', 'high'] as const).map(
        (key) => refined[`${key}${way}Deg`][index],
      );
      if (trueDeg === null || asrDeg === null || lowDeg === null) return [];
      const [open, trulyOpen] = [refined, truth].map((asrs) => asrs[`open${way}`][index]);
      return {
        errorDeg: asrDeg - trueDeg,
        widthDeg: (highDeg ?? Infinity) - lowDeg,
        open,
        trulyOpen,
      };
    }),
  );
}
