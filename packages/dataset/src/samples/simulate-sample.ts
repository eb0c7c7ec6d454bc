import { analysisColumns, analyze } from '@hornscan/analysis';
import { columnsAsMeasured, generate, scanScenario, pathColumns, truthColumns } from '@hornscan/campaign';
import type { Columns, ComplexArray, Recording } from '@hornscan/core';
import { NO_IMPAIRMENTS } from '@hornscan/instruments';
import type { DrawnSample } from './draw-sample.js';
import { summarizeSample, type SampleSummary } from './summary.js';

/** The parts of a sample that take the most room. */
export const BULKY_PARTS = ['sweeps', 'ideal', 'paths'] as const;
export type BulkyPart = (typeof BULKY_PARTS)[number];

/** One labelled campaign, as plain data that can pass between threads. */
export interface Sample {
  readonly summary: SampleSummary;
  readonly recording: Recording;
  /** The same sweeps without impairments. */
  readonly idealS21?: ComplexArray;
  /** Both estimators' results, with a row for each sweep as the truth has. */
  readonly estimate: Columns;
}

/** Parts in `omit` are not computed, apart from the sweeps, which the estimate needs. */
export async function simulateSample(drawn: DrawnSample, omit: readonly BulkyPart[] = []): Promise<Sample> {
  const { scenario } = drawn;
  const campaign = await generate(scenario);
  const { site: traced, scan, truth } = campaign;
  const analysis = analyze(scan, scenario.analysis);
  const ideal = omit.includes('ideal')
    ? undefined
    : await scanScenario(traced, { impairments: NO_IMPAIRMENTS });
  return {
    summary: summarizeSample(drawn, campaign, analysis),
    recording: {
      scan,
      scenario: JSON.stringify(scenario),
      truth: columnsAsMeasured(truthColumns(truth), scan.azimuthDeg),
      paths: omit.includes('paths') ? undefined : pathColumns(traced.paths, scenario),
    },
    idealS21: ideal?.scan.s21,
    estimate: columnsAsMeasured(analysisColumns(analysis), scan.azimuthDeg),
  };
}
