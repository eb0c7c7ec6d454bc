import type { Heading } from '@hornscan/core';
import { isInOutage, type Results } from '../shown/results.js';
import { comparedRun, observableRun, paperRun, refinedRun } from '../shown/runs.js';
import { formatFlaggedPaper, formatInterval, formatRefined, formatSideLobe, formatTrue } from './asr.js';

/** One run by both estimators and both truths: a row of the report's tables, and of the lab's readings. */
export function runInWords({ analysis, truth }: Results, heading: Heading, index: number) {
  const refined = refinedRun(analysis, heading, index);
  return {
    refined: isInOutage(analysis, index) ? 'outage' : formatRefined(refined),
    interval: formatInterval(refined),
    sideLobe: formatSideLobe(refined),
    paper: formatFlaggedPaper(paperRun(analysis, heading, index)),
    observable: formatTrue(observableRun(truth, heading, index)),
    truth: formatTrue(comparedRun(truth, heading, index)),
  };
}

export type RunColumn = keyof ReturnType<typeof runInWords>;

export const RUN_HEADS: Readonly<Record<RunColumn, string>> = {
  refined: 'Refined ASR',
  interval: '90% interval',
  sideLobe: 'Side lobe',
  paper: "Paper's ASR",
  observable: 'Observable truth',
  truth: 'Truth',
};

export const ESTIMATE_COLUMNS = ['refined', 'interval', 'sideLobe', 'paper'] as const;
