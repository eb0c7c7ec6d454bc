import { formatDegrees, formatDuration, formatPercentage } from '@hornscan/core';
import type { Budget, Validation, Variation } from '@hornscan/validation';
import { formatTable } from '../terminal/table.js';

const MOST_DIRECTIONS_SHOWN = 12;

/** What a person sees of a validation. It ends in the findings. */
export function validationSummary(title: string, validation: Validation): string[] {
  const { settings, budget, variations = [], summary, findings } = validation;
  const within = `within ${formatDegrees(summary.toleranceDeg)}`;
  const blocks = [
    `${title}: window ${settings.window}, ASL ${settings.asl}, normalisation ${settings.normalize}`,
    directionTable(validation),
    ...(budget ? [budgetTable(budget, within)] : []),
    ...variations.map((variation) => variationTable(variation, within)),
    findings.join('\n'),
  ];
  return [blocks.join('\n\n')];
}

function directionTable({ azimuthDeg, forward, backward, trials }: Validation): string {
  const stride = Math.ceil(azimuthDeg.length / MOST_DIRECTIONS_SHOWN);
  const repeated = trials > 1;
  const head = (heading: string): string[] =>
    repeated ? [`${heading}: truth`, 'ideal', 'mean', '5 to 95%'] : [`${heading}: truth`, 'estimate'];
  const cells = (runs: Validation['forward'], index: number): string[] => {
    const bounded = (angleDeg: number | null, censored: boolean): string =>
      (censored ? '≥' : '') + formatDegrees(angleDeg);
    const truth = bounded(runs.truthDeg[index], runs.truthCensored[index]);
    const onlyBounds = runs.meanDeg[index] === null && runs.censored[index] > 0;
    const mean = onlyBounds ? 'bound' : formatDegrees(runs.meanDeg[index]);
    if (!repeated) return [truth, mean];
    const band =
      runs.p05Deg[index] === null
        ? '–'
        : [runs.p05Deg, runs.p95Deg].map((edge) => formatDegrees(edge[index])).join('–');
    return [truth, bounded(runs.idealDeg[index], runs.idealCensored[index]), mean, band];
  };
  const rows = [...azimuthDeg.keys()]
    .filter((index) => index % stride === 0)
    .map((index) => [formatDegrees(azimuthDeg[index]), ...cells(forward, index), ...cells(backward, index)]);
  const note =
    stride > 1 ? `\n(${rows.length} of ${azimuthDeg.length} directions; -o FILE.csv has them all)` : '';
  return formatTable(['azimuth', ...head('forward'), ...head('backward')], rows) + note;
}

function budgetTable({ rows }: Budget, within: string): string {
  return formatTable(
    ['error budget', 'moves ASRs by', 'RMSE so far', within],
    rows.map(({ label, shiftDeg, rmseDeg, withinShare }, index) => [
      `${index === 0 ? ' ' : '+'} ${label}`,
      formatDegrees(shiftDeg),
      formatDegrees(rmseDeg),
      formatPercentage(withinShare),
    ]),
    [0],
  );
}

function variationTable({ setting, rows }: Variation, within: string): string {
  const checked = rows.some(({ check }) => check);
  return formatTable(
    [setting, 'RMSE', 'ideal RMSE', 'bias', within, 'flagged', 'lab time', ...(checked ? ['check'] : [])],
    rows.map(({ label, summary, labTimeS, check }) => [
      label,
      ...[summary.rmseDeg, summary.idealRmseDeg, summary.biasDeg].map(formatDegrees),
      ...[summary.withinShare, summary.outageShare + summary.noiseLimitedShare].map(formatPercentage),
      formatDuration(labTimeS),
      ...(check ? [check.passed ? 'passed' : 'failed'] : []),
    ]),
    [0],
  );
}
