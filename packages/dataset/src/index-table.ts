import { mean, type Columns } from '@hornscan/core';
import { ObservedTally } from '@hornscan/validation';
import { TOLERANCE_DEG } from './samples/observed.js';
import type { SampleFailure, SampleSummary } from './samples/summary.js';

type Cell = number | string | null | undefined;

const NUMBERS: Readonly<Record<string, (sample: SampleSummary) => number | null>> = {
  los: ({ link }) => Number(link.los),
  distance_m: ({ link }) => link.distanceM,
  paths: ({ link }) => link.paths,
  path_loss_db: ({ link }) => link.pathLossDb,
  delay_spread_ns: ({ link }) => link.delaySpreadNs,
  asr_rmse_deg: asrRmseDeg,
  flagged_share: ({ flagged }) => fractionOf(flagged, 1),
  type1_share: ({ trueType }) => fractionOf(trueType, 1),
  type2_share: ({ trueType }) => fractionOf(trueType, 2),
  type3_share: ({ trueType }) => fractionOf(trueType, 3),
  lab_time_s: ({ labTimeS }) => labTimeS,
  observable_asrs: (sample) => scoreOf(sample, 'paper').runs,
  paper_within_fraction: (sample) => scoreOf(sample, 'paper').withinFraction,
  paper_rmse_deg: (sample) => scoreOf(sample, 'paper').rmseDeg,
  refined_within_fraction: (sample) => scoreOf(sample, 'refined').withinFraction,
  refined_rmse_deg: (sample) => scoreOf(sample, 'refined').rmseDeg,
  estimated_phase_centre_m: ({ phaseCentreOffsetM }) => phaseCentreOffsetM,
};

const scoreOf = ({ observed }: SampleSummary, estimator: 'paper' | 'refined') =>
  new ObservedTally(TOLERANCE_DEG).add(observed[estimator], observed.truth).score;

/** The index's rows for one shard: one for each sample, also for those that failed. */
export function indexColumns(
  file: string,
  entries: readonly (SampleSummary | SampleFailure)[],
  drawnKeys: readonly string[],
): Columns {
  const made = (read: (sample: SampleSummary) => Cell) =>
    column(entries.map((entry) => ('reason' in entry ? null : read(entry))));
  return {
    sample: column(entries.map(({ index }) => index)),
    file: made(() => file),
    split: made(({ split }) => split),
    room: made(({ room }) => room),
    ...Object.fromEntries(Object.entries(NUMBERS).map(([name, read]) => [name, made(read)])),
    ...Object.fromEntries(drawnKeys.map((key) => [key, made(({ drawn }) => drawn[key])])),
    error: entries.map((entry) => ('reason' in entry ? entry.reason : '')),
  };
}

function column(cells: readonly Cell[]): Columns[string] {
  return cells.some((cell) => typeof cell === 'string')
    ? cells.map((cell) => String(cell ?? ''))
    : Float64Array.from(cells, (cell) => Number(cell ?? NaN));
}

function fractionOf(values: readonly (number | null)[], wanted: number): number {
  return values.filter((value) => value === wanted).length / values.length;
}

function asrRmseDeg({ trueAsrDeg, estimatedAsrDeg }: SampleSummary): number | null {
  const squares = trueAsrDeg.flatMap((trueDeg, run) => {
    const estimatedDeg = estimatedAsrDeg[run];
    return trueDeg === null || estimatedDeg === null ? [] : [(estimatedDeg - trueDeg) ** 2];
  });
  return squares.length > 0 ? Math.sqrt(mean(squares)) : null;
}
