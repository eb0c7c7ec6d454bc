import type { PaperAnalysis, DirectionType, Series } from '@hornscan/analysis';
import { mean, rounded } from '@hornscan/core';
import { FIT_TARGETS, medianOver, paperType, typeFraction } from './trials.js';

/** One of the paper's results beside ours. */
export interface Comparison {
  readonly figure: string;
  readonly paper: string;
  readonly ours: string;
  readonly agrees: boolean;
  /** The fit aimed at it, so its agreement is no evidence. */
  readonly fitted?: boolean;
  /** Printed only if the two disagree. */
  readonly likelyReason?: string;
}

type Analyses = readonly PaperAnalysis[];
type Range = readonly [least: number, most: number];

export const shown = (value: number, unit: string): string =>
  Number.isNaN(value) ? 'none' : `${rounded(value).replace('-', '−')}${unit}`;
export const shownRange = ([least, most]: Range, unit: string): string =>
  `${shown(least, unit === '°' ? unit : '')} to ${shown(most, unit)}`;
export const percent = (fraction: number): string => `${Math.round(100 * fraction)}%`;

/** The values in the directions to which the paper gives this type. */
function within(analysis: PaperAnalysis, series: Series, type: DirectionType): number[] {
  return series.filter(
    (value, index): value is number => value !== null && paperType(analysis.azimuthDeg[index]) === type,
  );
}

/** The medians, over the seeds, of the least and of the greatest value. */
function medianRange(analyses: Analyses, values: (analysis: PaperAnalysis) => number[]): Range {
  return [
    medianOver(analyses, (one) => Math.min(...values(one))),
    medianOver(analyses, (one) => Math.max(...values(one))),
  ];
}

export function rangeIn(
  analyses: Analyses,
  key: 'kFactorDb' | 'rmsDelaySpreadNs',
  type: DirectionType,
): Range {
  return medianRange(analyses, (analysis) => within(analysis, analysis[key], type));
}

export const asrAtZeroDeg = (analyses: Analyses): number =>
  medianOver(analyses, ({ asrForwardDeg }) => asrForwardDeg[0]);
export const regionRangeDeg = (analyses: Analyses): Range =>
  medianRange(analyses, ({ regions }) => regions.map(({ widthDeg }) => widthDeg));

function meanIn(
  analyses: Analyses,
  key: 'kFactorDb' | 'rmsDelaySpreadNs' | 'asrForwardDeg',
  type: DirectionType,
): number {
  return medianOver(analyses, (analysis) => {
    const values = within(analysis, analysis[key], type);
    return mean(values);
  });
}

const anglesAgree = (oursDeg: number, paperDeg: number): boolean =>
  Math.abs(oursDeg - paperDeg) <= FIT_TARGETS.asrToleranceDeg;

function asrComparisons(analyses: Analyses): Comparison[] {
  const regionsDeg = regionRangeDeg(analyses);
  const [outageDeg, indirectDeg] = ([2, 3] as const).map((type) => meanIn(analyses, 'asrForwardDeg', type));
  return [
    {
      figure: 'ASR at 0°, one-sided',
      paper: 'about 75°',
      ours: `${shown(asrAtZeroDeg(analyses), '°')} forward, ${shown(
        medianOver(analyses, (one) => one.asrBackwardDeg[0]),
        '°',
      )} backward`,
      agrees: anglesAgree(asrAtZeroDeg(analyses), FIT_TARGETS.asrDeg),
      fitted: true,
    },
    {
      figure: 'ASRs of the regions round the circle',
      paper: '5° to 75°',
      ours: shownRange(regionsDeg, '°'),
      agrees: anglesAgree(regionsDeg[0], 5) && anglesAgree(regionsDeg[1], 75),
      fitted: true,
    },
    {
      figure: 'ASRs of type 3 against type 2',
      paper: 'generally larger',
      ours: `mean ${shown(indirectDeg, '°')} against ${shown(outageDeg, '°')}`,
      agrees: indirectDeg > outageDeg,
    },
  ];
}

function sectorComparisons(analyses: Analyses): Comparison[] {
  const row = (figure: string, paper: string, type?: DirectionType, likelyReason?: string): Comparison => {
    const fraction = medianOver(analyses, (analysis) => typeFraction(analysis, type));
    return {
      figure,
      paper,
      ours: `${percent(fraction)} of these directions`,
      agrees: fraction >= FIT_TARGETS.leastTypeFraction,
      fitted: true,
      likelyReason,
    };
  };
  return [
    row('All three types', '72 directions'),
    row('Type 1 (LOS)', 'below 70°, above 295°', 1),
    row(
      'Type 2 (outage)',
      '70° to 125°, 215° to 295°',
      2,
      'An ASR ends while the LOS is still a few dB above our outage level, so the side lobes keep type 1 alive a little further. The paper gives no outage level.',
    ),
    row(
      'Type 3 (NLOS)',
      '125° to 215°',
      3,
      'Ours comes from the wall and the cabinet behind Tx, and has nulls where the side lobes do.',
    ),
  ];
}

function spreadComparison(
  analyses: Analyses,
  type: DirectionType,
  paperNs: Range,
  likelyReason: string,
): Comparison {
  const oursNs = rangeIn(analyses, 'rmsDelaySpreadNs', type);
  return {
    figure: `Type ${type} delay spread`,
    paper: shownRange(paperNs, ' ns'),
    ours: shownRange(oursNs, ' ns'),
    agrees: oursNs.every((valueNs, end) => Math.abs(Math.log(valueNs / paperNs[end])) <= Math.log(1.5)),
    likelyReason,
  };
}

function parameterComparisons(analyses: Analyses): Comparison[] {
  const [losDb, outageDb, indirectDb] = ([1, 2, 3] as const).map((type) =>
    meanIn(analyses, 'kFactorDb', type),
  );
  const losSpreadNs = meanIn(analyses, 'rmsDelaySpreadNs', 1);
  const negativeFraction = medianOver(analyses, (analysis) => {
    const valuesDb = within(analysis, analysis.kFactorDb, 2);
    return valuesDb.filter((valueDb) => valueDb < 0).length / valuesDb.length;
  });
  const indirectRangeDb = rangeIn(analyses, 'kFactorDb', 3);
  return [
    {
      figure: 'Type 1 K-factor',
      paper: 'high',
      ours: `mean ${shown(losDb, ' dB')}`,
      agrees: losDb > Math.max(outageDb, indirectDb),
    },
    {
      figure: 'Type 1 delay spread',
      paper: 'small',
      ours: `mean ${shown(losSpreadNs, ' ns')}`,
      agrees: losSpreadNs < 4.8,
    },
    {
      figure: 'Type 2 K-factor',
      paper: 'mostly under 0 dB',
      ours: `${percent(negativeFraction)} under 0 dB`,
      agrees: negativeFraction > 0.5,
    },
    spreadComparison(
      analyses,
      2,
      [8.3, 43.7],
      'We count only bins 10 dB above the noise, which mostly leaves one pulse or none; a weak echo or a stray noise bin gives the upper end. A lower margin lets more noise in, and gives tens of nanoseconds throughout (see below).',
    ),
    {
      figure: 'Type 3 K-factor',
      paper: shownRange([-2.8, 3.8], ' dB'),
      ours: shownRange(indirectRangeDb, ' dB'),
      agrees: Math.abs(indirectRangeDb[0] + 2.8) <= 3 && Math.abs(indirectRangeDb[1] - 3.8) <= 3,
      likelyReason:
        "We take a component's whole main lobe and subtract the noise. One tap over all others, noise included, reads far lower (see below).",
    },
    spreadComparison(
      analyses,
      3,
      [4.8, 17.4],
      'We count only bins 10 dB above the noise, which hides most of the clutter, so one strong reflection is often all that is left. The paper probably had a lower threshold.',
    ),
  ];
}

export function comparisons(analyses: Analyses): Comparison[] {
  return [...asrComparisons(analyses), ...sectorComparisons(analyses), ...parameterComparisons(analyses)];
}
