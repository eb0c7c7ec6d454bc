import type { ChartSpec } from '../chart/chart.js';
import { extentOf, layersOf, paddedDomain, pointsOf, type Series } from '../chart/series.js';
import type { Theme } from '../chart/theme.js';
import { azimuthAxis } from '../shown/azimuth.js';
import { isInOutage, type Results } from '../shown/results.js';

const LABELS = {
  powerDb: 'Mean |S21|² (dB)',
  rmsDelaySpreadNs: 'RMS delay spread (ns)',
  kFactorDb: 'K-factor (dB)',
} as const;

export type Parameter = keyof typeof LABELS;

/** Power, delay spread (the paper's Fig. 5) or K-factor (its Fig. 6) by azimuth. */
export function parameterChart(
  { analysis, truth, ideal }: Results,
  parameter: Parameter,
  theme: Theme,
): ChartSpec {
  const { azimuthDeg } = analysis;
  const kindOf = (index: number): string => {
    if (isInOutage(analysis, index)) return 'outage';
    return parameter === 'kFactorDb' && analysis.censoredKFactor[index] ? 'bound' : 'plain';
  };
  // In outage the power is that of the noise, which is worth seeing. The noise's delay spread and K-factor are not.
  const shown = analysis[parameter].map((value, index) =>
    parameter !== 'powerDb' && isInOutage(analysis, index) ? null : value,
  );
  const estimates = (kind: string): Series['points'] =>
    pointsOf(azimuthDeg, shown, (index) => kindOf(index) === kind);
  const extent = extentOf(shown, truth?.[parameter], ideal?.[parameter]);
  return {
    title: `${LABELS[parameter]} by azimuth`,
    height: 170,
    x: azimuthAxis(analysis),
    y: { label: LABELS[parameter], domain: paddedDomain(extent, parameter === 'rmsDelaySpreadNs') },
    ...layersOf([
      {
        label: 'Truth',
        shape: 'line',
        color: theme.truth,
        points: pointsOf(azimuthDeg, truth?.[parameter] ?? []),
      },
      {
        label: 'Ideal',
        shape: 'ring',
        color: theme.ideal,
        points: pointsOf(azimuthDeg, ideal?.[parameter] ?? []),
      },
      { label: 'Estimate', shape: 'dot', color: theme.estimate, points: estimates('plain') },
      { label: 'Lower bound', shape: 'triangle', color: theme.estimate, points: estimates('bound') },
      { label: 'In outage', shape: 'cross', color: theme.muted, points: estimates('outage') },
    ]),
  };
}
