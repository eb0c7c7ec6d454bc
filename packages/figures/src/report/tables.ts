import type { Analysis } from '@hornscan/analysis';
import { countOf, formatFrequency, HEADINGS, type Heading } from '@hornscan/core';
import { formatAngle, formatNumber } from '../chart/format.js';
import { table, type Fact } from '../page/blocks.js';
import type { Html } from '../page/html.js';
import { doubtOf, runsOf, TYPE_NAMES, type Comparison, type Results } from '../scan/results.js';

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

const DOUBT_SIGNS = { noise: ' (noise)', outage: ' (outage)' } as const;

/** Every number behind the figures. */
export function directionTable({ analysis, truth }: Results): Html {
  const asrCell = (results: Comparison, heading: Heading, index: number): string =>
    formatAngle(runsOf(results, heading).asrDeg[index], runsOf(results, heading).censored[index] === true);
  const asrCells = (heading: Heading, index: number): string[] => {
    const doubt = doubtOf(analysis, heading, index);
    const estimate = asrCell(analysis, heading, index) + (doubt ? DOUBT_SIGNS[doubt] : '');
    return truth ? [estimate, asrCell(truth, heading, index)] : [estimate];
  };
  const asrHeads = HEADINGS.flatMap((heading) => [`ASR ${heading}`, ...(truth ? ['Truth'] : [])]);
  const rows = analysis.type.map((type, index) => [
    formatAngle(analysis.azimuthDeg[index]),
    type === null ? '–' : `${type} ${TYPE_NAMES[type]}`,
    ...HEADINGS.flatMap((heading) => asrCells(heading, index)),
    formatNumber(analysis.powerDb[index]),
    formatNumber(analysis.rmsDelaySpreadNs[index], 2),
    (analysis.censoredKFactor[index] ? '≥ ' : '') + formatNumber(analysis.kFactorDb[index]),
  ]);
  return table(['Azimuth', 'Type', ...asrHeads, 'Power (dB)', 'Delay spread (ns)', 'K (dB)'], rows, [1]);
}
