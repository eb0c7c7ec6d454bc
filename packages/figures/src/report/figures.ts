import { modulo, type Heading } from '@hornscan/core';
import { drawChart, type ChartSpec } from '../chart/chart.js';
import { formatAngle, formatNumber } from '../chart/format.js';
import { drawPanels } from '../chart/panels.js';
import type { Point } from '../chart/series.js';
import type { Sheet } from '../chart/theme.js';
import type { Figure } from '../page/blocks.js';
import { RAY_RANGE_DB, roomChart } from '../room/rays.js';
import { regionPlanChart } from '../room/region-plan.js';
import { paperAsrChart, refinedAsrChart } from '../scan/asr.js';
import { nearestDirection } from '../shown/azimuth.js';
import { compassChart } from '../scan/compass.js';
import { correlationChart, correlationMatrixChart } from '../scan/correlation.js';
import { paperRegionChart } from '../scan/paper-regions.js';
import { parameterChart } from '../scan/parameters.js';
import { powerMapChart } from '../scan/power-map.js';
import { profileLimitsOf } from '../scan/profile-limits.js';
import { profileChart, typicalDirection } from '../scan/profile.js';
import { isTooNarrowForWedges } from '../scan/region-bars.js';
import { DIRECTION_TYPES, TYPE_NAMES } from '../shown/results.js';
import { referenceDirection } from '../shown/runs.js';
import { withTypeStrips } from '../scan/type-strip.js';
import type { ReportInput } from './input.js';

/** The figures of a report, from an input whose truth is aligned with its analysis. */
type Draw = (input: ReportInput, sheet: Sheet) => Figure;

const COMPASS_CAPTION =
  "From the centre out: mean power over the band, the type of each D-CIR, the regions of the paper's estimator, and the refined regions with their intervals.";

/** The page lets this figure reach into its margins, to make room for the key. */
const REGIONS_WIDTH = 960;

export const regionsFigure: Draw = ({ analysis, site: room }, sheet) => {
  const wide = { ...sheet, width: REGIONS_WIDTH };
  const from = room ? (room.rotate === 'tx' ? 'Tx' : 'Rx') : 'the horn';
  const bars = isTooNarrowForWedges(analysis);
  const shape = bars ? 'bar' : 'wedge';
  const caption = [
    `Each ${shape} is a turn of ${from} over which the delay profile stays similar (c\u00a0≥\u00a0${analysis.settings.asl}), by the refined estimator.`,
    `The black line is the 90% interval of its far edge. A pale ${shape} is open: the scan lost sight of it before it ended.`,
    'Where it is hatched, a side or back lobe carries it, and another horn may give another ASR.',
    ...(bars
      ? []
      : ["A wedge's radius means nothing, and one that runs on over another continues as a thin band."]),
    'Forward is counter-clockwise.',
  ].join(' ');
  return {
    name: 'regions',
    title: 'The stationarity regions',
    caption,
    svg: drawChart(regionPlanChart(analysis, room, wide), wide).svg,
  };
};

export const overviewFigure: Draw = (input, sheet) => {
  const { site: room, analysis } = input;
  const compass = {
    ...compassChart(input, room?.zeroAzimuthDeg ?? 0, sheet.theme),
    height: room ? 372 : 400,
  };
  if (!room) {
    const svg = drawChart(compass, sheet).svg;
    return { name: 'overview', title: 'The scan from above', caption: COMPASS_CAPTION, svg };
  }
  const turning = room.rotate === 'tx' ? 'Tx' : 'Rx';
  const rays =
    room.rays.length > 0
      ? `The ${room.rays.length} strongest rays from above, each at the azimuth that suits it; width and shade span ${RAY_RANGE_DB} dB.`
      : 'No ray joins the antennas.';
  if (analysis.scan.stepDeg === null) {
    const svg = drawChart(roomChart(room, sheet.theme), sheet).svg;
    return { name: 'overview', title: 'The room', caption: rays, svg };
  }
  const title = 'The room and the scan';
  return {
    name: 'overview',
    title,
    caption: `(a) ${rays} ${turning} turns, and φ = 0° aims at the other antenna. (b) ${COMPASS_CAPTION}${analysis.scan.fullCircle ? '' : ' The rest of the circle was not scanned.'}`,
    svg: drawPanels(
      title,
      [
        [
          { ...roomChart(room, sheet.theme), heading: '(a)' },
          { ...compass, heading: '(b)' },
        ],
      ],
      sheet,
    ),
  };
};

export const powerFigure: Draw = (input, sheet) => {
  const { analysis, profiles } = input;
  const limits = profileLimitsOf(analysis, profiles);
  const map = withTypeStrips(powerMapChart(analysis, profiles, limits), input, sheet.theme);
  const power = {
    ...parameterChart(input, 'powerDb', sheet.theme),
    height: 120,
    margins: { right: 6 * sheet.fontSize },
  };
  const title = 'Power over angle and delay';
  const blank = analysis.scan.missingDeg.length > 0 ? ' Blank directions were not measured.' : '';
  return {
    name: 'power',
    title,
    caption: `(a) Each column is one D-CIR, before normalisation; the whole delay range is ${formatNumber(analysis.scan.delayRangeNs)} ns.${blank} (b) The power of each direction${input.truth ? '; the truth holds no noise' : ''}.`,
    svg: drawPanels(title, [[{ ...map, heading: '(a)' }], [{ ...power, heading: '(b)' }]], sheet),
  };
};

export const correlationFigure: Draw = ({ analysis, trueCorrelation, ideal }, sheet) => {
  const from = referenceDirection(analysis);
  const fromDeg = analysis.azimuthDeg[from];
  const idealCorrelation = ideal?.correlation.at(nearestDirection(ideal.azimuthDeg, fromDeg));
  const data = {
    analysis,
    from,
    truth: Math.abs(fromDeg) < 1e-6 ? trueCorrelation : undefined,
    ideal: ideal && idealCorrelation && { azimuthDeg: ideal.azimuthDeg, correlation: idealCorrelation },
  };
  return {
    name: 'correlation',
    title: `Angular correlation from ${formatAngle(fromDeg)}`,
    caption: `Eq. 2 between the averaged profile at ${formatAngle(fromDeg)} and that at each other direction. The paper's ASR is the unbroken run at or above the similarity level (ASL). The refined estimator does not use this curve; its ASR, where it has one, is the bar above. After the paper's Fig. 3.`,
    svg: drawChart(correlationChart(data, sheet.theme), sheet).svg,
  };
};

export function asrFigure(input: ReportInput, sheet: Sheet, heading: Heading): Figure {
  const { theme } = sheet;
  const forward = heading === 'forward';
  const title = `${forward ? 'Forward' : 'Backward'} ASR by azimuth`;
  const panels = [
    withTypeStrips(refinedAsrChart(input, heading, theme), input, theme),
    paperAsrChart(input, heading, theme),
    ...(forward ? [] : [paperRegionChart(input.analysis, theme)]),
  ];
  const more = forward
    ? "A direction in outage has no ASR. One of the paper's that ends in noise or meets outage depends on the sounder's dynamic range. After the paper's Fig. 4."
    : "(c) The paper's regions, laid end to end.";
  return {
    name: `asr-${heading}`,
    title,
    caption: `Toward ${forward ? 'greater' : 'smaller'} φ, at an ASL of ${input.analysis.settings.asl}, by (a) the refined estimator and (b) the paper's estimator. ${more}`,
    svg: drawPanels(title, lettered(panels), sheet),
  };
}

export const delaySpreadFigure: Draw = (input, sheet) => {
  const { noiseMarginDb, dynamicRangeDb } = input.analysis.settings;
  return {
    name: 'delay-spread',
    title: 'RMS delay spread',
    caption: `Over the delays at least ${noiseMarginDb} dB above the noise floor and within ${dynamicRangeDb} dB of the peak. A direction in outage, or with no such delay, has no value. After the paper's Fig. 5.`,
    svg: drawChart(
      withTypeStrips(parameterChart(input, 'rmsDelaySpreadNs', sheet.theme), input, sheet.theme),
      sheet,
    ).svg,
  };
};

const K_FACTOR_CAPTIONS = {
  lobe: "The strongest component's main lobe over all other power, less the noise. It is a lower bound where that other power is too small to measure.",
  tap: 'The strongest tap over all other taps.',
  moments: 'From the mean and variance of |S21|² over the band.',
} as const;

export const kFactorFigure: Draw = (input, sheet) => ({
  name: 'k-factor',
  title: 'K-factor',
  caption: `${K_FACTOR_CAPTIONS[input.analysis.settings.kFactor]} A direction in outage has no value.${input.truth?.kFactorDb.includes(null) ? ' The true K-factor of a lone path is infinite, and is not drawn.' : ''} After the paper's Fig. 6.`,
  svg: drawChart(withTypeStrips(parameterChart(input, 'kFactorDb', sheet.theme), input, sheet.theme), sheet)
    .svg,
});

export const matrixFigure: Draw = ({ analysis }, sheet) => ({
  name: 'correlation-matrix',
  title: 'Correlation of every pair of directions',
  caption:
    "By the paper's estimator. A bright square on the diagonal is a stationary region. Blank cells have no value.",
  svg: drawChart({ ...correlationMatrixChart(analysis), height: 300 }, { ...sheet, width: 430 }).svg,
});

/** Undefined if no direction has any power. */
export function typicalProfilesFigure(input: ReportInput, sheet: Sheet): Figure | undefined {
  const { analysis, profiles } = input;
  const typical = DIRECTION_TYPES.flatMap((type) => {
    const direction = typicalDirection(analysis, type);
    return direction === undefined ? [] : { type, direction };
  });
  const { delayNs, levelDb } = profileLimitsOf(analysis, profiles);
  const peakDb = Math.max(...typical.map(({ direction }) => analysis.peakPowerDb[direction] ?? -Infinity));
  const topDb = Math.max(levelDb[0] + 30, 10 * Math.ceil(peakDb / 10 + 0.3));
  const limits = { delayNs, levelDb: [levelDb[0], topDb] as const };
  const panels = typical.map(({ type, direction }) => {
    const azimuthDeg = analysis.azimuthDeg[direction];
    const chart = profileChart(
      { analysis, profiles, direction, limits, paths: truePaths(input, azimuthDeg) },
      sheet.theme,
    );
    return { ...chart, heading: `Type ${type} (${TYPE_NAMES[type]}) at ${formatAngle(azimuthDeg)}` };
  });
  if (panels.length === 0) return undefined;
  const title = 'A typical D-CIR of each type';
  const paths = input.site?.raysAt
    ? ' Rings mark the strongest true paths; paths closer than the delay resolution add up or cancel.'
    : '';
  return {
    name: 'typical-d-cirs',
    title,
    caption: `Each is the direction with its type's median peak. A peak less than ${analysis.settings.outageDb} dB above the noise floor is outage.${paths} After the paper's Fig. 7.`,
    svg: drawPanels(title, lettered(panels), sheet),
  };
}

function truePaths({ site: room, analysis }: ReportInput, azimuthDeg: number): Point[] {
  return (room?.raysAt?.(azimuthDeg) ?? []).map(({ delayNs, powerDb }) => [
    modulo(delayNs + (room?.cableDelayNs ?? 0), analysis.scan.delayRangeNs),
    powerDb,
  ]);
}

/** One chart a row, each with its letter. Only the last names the x axis that they share. */
function lettered(charts: readonly ChartSpec[]): ChartSpec[][] {
  return charts.map((chart, row) => [
    {
      ...chart,
      heading: `(${'abcdefgh'[row]}) ${chart.heading ?? ''}`.trim(),
      x: row < charts.length - 1 ? { ...chart.x, label: null } : chart.x,
    },
  ]);
}
