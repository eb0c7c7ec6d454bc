import { countOf, formatDegrees as deg, formatPercentage as percent, rounded } from '@hornscan/core';
import { directionFinder } from '../trials/estimate.js';
import { MOST_LOST_FRACTION } from './asr-tally.js';
import type { Budget, BudgetRow, Cause, Check, Scores, Summary, Variation } from './result.js';

type Subject = Scores & { readonly budget?: Budget; readonly variations?: readonly Variation[] };

/** Fractions under this go unmentioned. */
const NOTABLE_FRACTION = 0.005;

/** What a validation shows, in plain sentences. The first three stand alone. */
export function findingsOf(subject: Subject): string[] {
  const { summary, budget, variations = [], check } = subject;
  const sentences =
    summary.asrs === 0
      ? ['No power arrives in any direction, so there is no ASR to compare.']
      : [
          overall(subject),
          atBoresight(subject),
          flags(summary),
          countedApart(summary),
          parameters(summary),
          ...variations.map(variation),
          ...(budget ? causes(budget, summary) : []),
        ];
  return [...sentences, check && verdict(check, summary)].filter((text) => typeof text === 'string');
}

function overall({ trials, summary }: Scores): string {
  const { withinShare, toleranceDeg, rmseDeg, biasDeg, medianErrorDeg, idealRmseDeg } = summary;
  const fraction = `${percent(withinShare)} of the ASRs lie within ${deg(toleranceDeg)} of the truth.`;
  const opening = trials > 1 ? `Over ${countOf(trials, 'trial')}, ${fraction}` : fraction;
  if (rmseDeg === null)
    return `${opening} There is no RMSE, since each is missing, or it or its truth is only a lower bound.`;
  const ideal = idealRmseDeg === null ? '' : `; with perfect instruments the RMSE is ${deg(idealRmseDeg)}`;
  return `${opening} The RMSE is ${deg(rmseDeg)}, the bias ${deg(biasDeg)} and the median error ${deg(medianErrorDeg)}${ideal}.`;
}

function atBoresight({ azimuthDeg, forward, trials }: Scores): string | undefined {
  const index = directionFinder(azimuthDeg)(0);
  if (index < 0 || forward.truthDeg[index] === null || forward.meanDeg[index] === null) return undefined;
  const bound = (censored: readonly boolean[]): string => (censored[index] ? 'at least ' : '');
  const [low, high] = [forward.p05Deg[index], forward.p95Deg[index]];
  const band = low === high ? '' : ` on average (${deg(low)} to ${deg(high)} in 90% of the trials)`;
  const ideal =
    forward.idealDeg[index] === null
      ? ''
      : `, perfect instruments give ${bound(forward.idealCensored)}${deg(forward.idealDeg[index])},`;
  const estimate = trials > 1 ? "the scenario's instruments give" : 'the estimate is';
  return `Forward from 0° the true ASR is ${bound(forward.truthCensored)}${deg(forward.truthDeg[index])}${ideal} and ${estimate} ${deg(forward.meanDeg[index])}${band}.`;
}

function flags({ outageShare, noiseLimitedShare, unflaggedRmseDeg }: Summary): string | undefined {
  if (outageShare + noiseLimitedShare < NOTABLE_FRACTION) return undefined;
  const isFew = unflaggedRmseDeg === null || outageShare + noiseLimitedShare > 0.95;
  const rest = isFew ? '' : ` The others have an RMSE of ${deg(unflaggedRmseDeg)}.`;
  return `The estimator flags ${percent(outageShare)} of the ASRs as meeting outage and ${percent(noiseLimitedShare)} more as ending in noise: these describe the sounder, not the room.${rest}`;
}

function countedApart({ censoredShare, missingShare, rmseDeg }: Summary): string | undefined {
  if (rmseDeg === null) return undefined;
  const parts = [
    censoredShare >= NOTABLE_FRACTION &&
      `in ${percent(censoredShare)} the estimate or the truth is only a lower bound`,
    missingShare >= NOTABLE_FRACTION && `${percent(missingShare)} have no estimate`,
  ].filter(Boolean);
  return parts.length > 0 ? `Some ASRs are left out of the RMSE: ${parts.join(', and ')}.` : undefined;
}

function parameters(summary: Summary): string | undefined {
  const { delaySpreadRmseNs, kFactorRmseDb, kFactorCensoredShare, typeCorrectShare } = summary;
  const errors = [
    delaySpreadRmseNs !== null && `${rounded(delaySpreadRmseNs, 2)} ns for the delay spread`,
    kFactorRmseDb !== null && `${rounded(kFactorRmseDb)} dB for the K-factor`,
  ].filter(Boolean);
  const sentences = [
    errors.length > 0 && `Outside outage, the RMSE is ${errors.join(' and ')}.`,
    kFactorCensoredShare >= NOTABLE_FRACTION &&
      `${percent(kFactorCensoredShare)} of the K-factors there are only lower bounds, and are left out.`,
    typeCorrectShare !== null && `${percent(typeCorrectShare)} of the types are right.`,
  ].filter(Boolean);
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

function variation({ setting, rows }: Variation): string | undefined {
  const ranked = rows
    .flatMap(({ label, summary: { rmseDeg } }) => (rmseDeg === null ? [] : [{ label, rmseDeg }]))
    .sort((a, b) => a.rmseDeg - b.rmseDeg);
  if (ranked.length < 2) return undefined;
  const [best, worst] = [ranked[0], ranked[ranked.length - 1]];
  if (deg(best.rmseDeg) === deg(worst.rmseDeg)) return `These values of ${setting} all give the same RMSE.`;
  return `Of the values of ${setting}, ${best.label} gives the least RMSE (${deg(best.rmseDeg)}) and ${worst.label} the greatest (${deg(worst.rmseDeg)}).`;
}

const CAUSE_NAMES: Readonly<Record<Cause, string>> = {
  step: 'the step',
  window: 'the window',
  fading: 'fading between paths that the sweep cannot resolve',
  estimator: 'the estimator itself, with the fading between paths',
  phaseCentre: 'the phase centre lying off the axis',
  calibration: 'calibration ripple and leakage',
  drift: 'drift',
  pointing: 'pointing',
  noise: 'noise',
};

function causes(budget: Budget, summary: Summary): (string | undefined)[] {
  const ranked = budget.rows
    .filter((row) => row.shiftDeg)
    .sort((a, b) => (b.shiftDeg ?? 0) - (a.shiftDeg ?? 0));
  if (ranked.length === 0) {
    return budget.largest
      ? [`The largest cause is ${CAUSE_NAMES[budget.largest]}.`, advice(budget, summary)]
      : [];
  }
  const next =
    ranked.length > 1 ? `; next is ${CAUSE_NAMES[ranked[1].cause]}, by ${deg(ranked[1].shiftDeg)}` : '';
  return [
    steppedOver(budget),
    cancelling(budget.rows),
    `The largest cause is ${CAUSE_NAMES[ranked[0].cause]}, which moves the ASRs by ${deg(ranked[0].shiftDeg)} rms${next}.`,
    advice(budget, summary),
  ];
}

function steppedOver({ steppedOverShare }: Budget): string | undefined {
  if (steppedOverShare < 0.05) return undefined;
  return `In ${percent(steppedOverShare)} of the ASRs the truth ends at a change that lasts less than a step, as where the strongest path falls into a null of the horn's pattern. The scan steps over it, and its ASR runs on.`;
}

function cancelling(rows: readonly BudgetRow[]): string | undefined {
  const fall = (index: number): number => (rows[index - 1].rmseDeg ?? 0) / (rows[index].rmseDeg ?? Infinity);
  const row = rows.findLast((_, index) => index > 0 && fall(index) > 1.25);
  if (row?.cause !== 'noise') return undefined;
  return 'Noise lowers the RMSE here only by chance: it cuts short the ASRs that would otherwise run too far.';
}

function advice(
  { advice: tried }: Budget,
  { rmseDeg, withinShare, toleranceDeg }: Summary,
): string | undefined {
  if (!tried) return undefined;
  const error = tried.rmseDeg === null ? '' : `the RMSE is ${deg(tried.rmseDeg)} and `;
  const outcome = `With ${tried.change}, ${error}${percent(tried.withinShare)} of the ASRs lie within ${deg(toleranceDeg)}`;
  const helps = (tried.rmseDeg ?? Infinity) < 0.9 * (rmseDeg ?? 0) || tried.withinShare > withinShare + 0.05;
  return helps
    ? `${outcome}.`
    : `${outcome}, so that alone is no cure. \`hornscan plan\` searches the settings together.`;
}

function verdict(
  { passed, maxErrorDeg, lostShare }: Check,
  { rmseDeg, missingShare, asrs }: Summary,
): string {
  const limit = `the limit of ${rounded(maxErrorDeg, 4)}°`;
  if (passed && rmseDeg === null) return `Passed: the lower bounds agree with the truth, to ${limit}.`;
  if (passed) return `Passed: the RMSE of ${deg(rmseDeg)} is within ${limit}.`;
  if (asrs === 0 || missingShare === 1) return 'Failed: there is no ASR to check.';
  if (rmseDeg !== null && rmseDeg > maxErrorDeg)
    return `Failed: the RMSE of ${rounded(rmseDeg, 2)}° is above ${limit}.`;
  return `Failed: ${percent(lostShare)} of the ASRs have no value, or miss ${limit} where estimate or truth is a lower bound. At most ${percent(MOST_LOST_FRACTION)} may.`;
}
