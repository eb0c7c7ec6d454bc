import type { PaperAnalysis, DirectionType } from '@hornscan/analysis';
import { createTracedScenario, scanScenario, type TracedScenario } from '@hornscan/campaign';
import type { Scan } from '@hornscan/core';
import { presetScenario, withSetting } from '@hornscan/scenario';
import { median } from 'mathjs';

export const SEEDS = 20;

/** What the fit must hold, each as a median over the seeds. */
export const FIT_TARGETS = { asrDeg: 75, asrToleranceDeg: 10, leastTypeFraction: 0.8 } as const;

/** The office as `hornscan generate office --seed N` measures it, for each seed. A seed sets the diffuse phases too. */
export async function officeTrials(): Promise<{ traced: TracedScenario; scan: Scan }[]> {
  const trials = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const traced = createTracedScenario(withSetting(presetScenario('office'), 'seed', seed));
    trials.push({ traced, scan: (await scanScenario(traced)).scan });
  }
  return trials;
}

/** The paper's type at an azimuth. It names 125° and 215° as ends of both type 2 and type 3; we count them as type 2. */
export function paperType(azimuthDeg: number): DirectionType {
  if (azimuthDeg < 70 || azimuthDeg > 295) return 1;
  return azimuthDeg > 125 && azimuthDeg < 215 ? 3 : 2;
}

/** The fraction of the directions, or of those to which the paper gives `type`, that have the paper's type. */
export function typeFraction(analysis: PaperAnalysis, type?: DirectionType): number {
  const matches = analysis.azimuthDeg.flatMap((azimuthDeg, index) =>
    type === undefined || paperType(azimuthDeg) === type
      ? [analysis.type[index] === paperType(azimuthDeg)]
      : [],
  );
  return matches.filter(Boolean).length / matches.length;
}

/** The median of a figure over the analyses that give it. */
export function medianOver(
  analyses: readonly PaperAnalysis[],
  figure: (analysis: PaperAnalysis) => number | null,
): number {
  const values = analyses.map(figure).filter((value): value is number => Number.isFinite(value));
  return values.length > 0 ? median(values) : NaN;
}
