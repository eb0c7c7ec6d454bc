import type { Analysis } from '@hornscan/analysis';
import { countOf, formatFrequency, type Heading } from '@hornscan/core';
import { formatAngle, formatNumber } from '../chart/format.js';
import { table, type Fact } from '../page/blocks.js';
import type { Html } from '../page/html.js';
import { isInOutage, TYPE_NAMES, type Results } from '../shown/results.js';
import { ESTIMATE_COLUMNS, RUN_HEADS, runInWords } from '../wording/run-row.js';

const NORMALIZATIONS = {
  peak: 'each profile scaled to its peak',
  energy: 'each profile scaled to unit sum',
  none: 'the equations as printed',
} as const;

const LOS_SOURCES = {
  setting: 'as set',
  distance: 'from the distance and the cable delay',
  assumed: 'assumed to be the strongest component',
} as const;

/** One line that names the settings behind every number. */
export function settingsLine({ settings, azimuthDeg, scan }: Analysis): string {
  const directions = countOf(azimuthDeg.length - scan.missingDeg.length, 'direction');
  return `${directions} · window ${settings.window} · ASL ${settings.asl} · normalisation ${settings.normalize}`;
}

export function analysisFacts({ settings, azimuthDeg, scan, los }: Analysis): Fact[] {
  const span = `${formatAngle(azimuthDeg[0])} to ${formatAngle(azimuthDeg.at(-1))} in steps of ${formatAngle(scan.stepDeg)}`;
  const missing =
    scan.missingDeg.length > 0 ? `; ${countOf(scan.missingDeg.length, 'direction')} missing` : '';
  const threshold = settings.thresholdDb === 'none' ? 'none' : `${settings.thresholdDb} dB`;
  return [
    ['Directions', scan.stepDeg === null ? formatAngle(azimuthDeg[0]) : span + missing],
    scan.bandHz
      ? ['Band', `${scan.bandHz.map(formatFrequency).join(' to ')}, ${countOf(scan.points, 'point')}`]
      : ['Profiles', countOf(scan.points, 'delay')],
    [
      'Delay',
      `resolution ${formatNumber(scan.delayResolutionNs, 3)} ns, range ${formatNumber(scan.delayRangeNs)} ns`,
    ],
    [
      'Estimator',
      `window ${settings.window}, ASL ${settings.asl}, taper ${settings.taper}, noise threshold ${threshold}`,
    ],
    ['Normalisation', `${settings.normalize}: ${NORMALIZATIONS[settings.normalize]}`],
    [
      'Line of sight',
      los.delayNs === null ? 'none' : `${formatNumber(los.delayNs, 2)} ns, ${LOS_SOURCES[los.source]}`,
    ],
  ];
}

/** Every ASR one way round, by both estimators. */
export function asrTable(results: Results, heading: Heading): Html {
  const { analysis, truth } = results;
  const columns = [
    ...ESTIMATE_COLUMNS,
    ...(truth?.observable ? (['observable'] as const) : []),
    ...(truth ? (['truth'] as const) : []),
  ];
  const rows = analysis.azimuthDeg.map((azimuthDeg, index) => {
    const words = runInWords(results, heading, index);
    return [formatAngle(azimuthDeg), ...columns.map((column) => words[column])];
  });
  return table(['Azimuth', ...columns.map((column) => RUN_HEADS[column])], rows);
}

export function parameterTable(analysis: Analysis): Html {
  const rows = analysis.type.map((type, index) => {
    const parameters = [
      formatNumber(analysis.rmsDelaySpreadNs[index], 2),
      (analysis.censoredKFactor[index] ? 'at least ' : '') + formatNumber(analysis.kFactorDb[index]),
    ];
    return [
      formatAngle(analysis.azimuthDeg[index]),
      type === null ? '–' : `${type} ${TYPE_NAMES[type]}`,
      formatNumber(analysis.powerDb[index]),
      ...(isInOutage(analysis, index) ? ['–', '–'] : parameters),
    ];
  });
  return table(['Azimuth', 'Type', 'Power (dB)', 'Delay spread (ns)', 'K (dB)'], rows, [1]);
}
