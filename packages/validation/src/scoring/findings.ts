import {
  countOf,
  ESTIMATOR_NAMES,
  formatDegrees as deg,
  formatPercentage as percent,
  rounded,
} from '@hornscan/core';
import { directionFinder } from '../trials/estimate.js';
import { accuracyOf } from './accuracy.js';
import { MOST_LOST_FRACTION } from './asr-tally.js';
import { observedFindings } from './observed-findings.js';
import type { Advice, Budget, BudgetRow, Cause, Check, Scores, Summary, Variation } from './result.js';

interface Subject extends Scores {
  readonly budget?: Budget;
  readonly variations?: readonly Variation[];
  /** The paper's estimator on the sweeps that a user's estimate is from. */
  readonly baseline?: Summary;
}

/** Fractions under this go unmentioned. */
const NOTABLE_FRACTION = 0.005;
/** A change that gains a smaller fraction than this is no cure. */
const NOTABLE_GAIN = 0.05;

/** What a validation shows, in plain sentences. The first stands alone. */
export function findingsOf(subject: Subject): string[] {
  const { summary, observable, baseline, budget, variations = [], check } = subject;
  const sentences =
    summary.asrs === 0
      ? ['No power arrives in any direction, so there is no ASR to compare.']
      : [
          ...(observable ? observedFindings(observable, summary.toleranceDeg) : []),
          overall(subject),
          baseline && onSameSweeps(baseline),
          ...(subject.estimator === 'refined'
            ? []
            : [atBoresight(subject), flags(subject), countedApart(summary)]),
          parameters(summary),
          ...variations.map((each) => variation(each, subject)),
          ...(budget ? causes(budget, subject) : []),
        ];
  return [...sentences, check && verdict(check, subject)].filter((text) => typeof text === 'string');
}

function overall({ trials, summary, estimator }: Scores): string {
  const { withinShare, toleranceDeg, rmseDeg, biasDeg, medianErrorDeg, idealRmseDeg } = summary;
  const name = ESTIMATOR_NAMES[estimator === 'own' ? 'own' : 'paper'];
  const over = trials > 1 ? ` over ${countOf(trials, 'trial')}` : '';
  const opening = `Against the whole truth, heard or not, ${name} puts ${percent(withinShare)} of the ASRs within ${deg(toleranceDeg)}${over}.`;
  if (rmseDeg === null)
    return `${opening} There is no RMSE, since each is missing, or it or its truth is only a lower bound.`;
  const ideal = idealRmseDeg === null ? '' : `; with perfect instruments the RMSE is ${deg(idealRmseDeg)}`;
  return `${opening} The RMSE is ${deg(rmseDeg)}, the bias ${deg(biasDeg)} and the median error ${deg(medianErrorDeg)}${ideal}.`;
}

function onSameSweeps({ rmseDeg, withinShare, toleranceDeg }: Summary): string {
  return `On the same sweeps, the paper's estimator has an RMSE of ${deg(rmseDeg)}, and ${percent(withinShare)} within ${deg(toleranceDeg)}.`;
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

function flags({ summary, estimator }: Scores): string | undefined {
  const { outageShare, noiseLimitedShare, unflaggedRmseDeg } = summary;
  if (outageShare + noiseLimitedShare < NOTABLE_FRACTION) return undefined;
  const isFew = unflaggedRmseDeg === null || outageShare + noiseLimitedShare > 0.95;
  const rest = isFew ? '' : ` The others have an RMSE of ${deg(unflaggedRmseDeg)}.`;
  return `${estimator === 'own' ? 'Your' : "The paper's"} estimator flags ${percent(outageShare)} of the ASRs as meeting outage and ${percent(noiseLimitedShare)} more as ending in noise: these describe the sounder, not the room.${rest}`;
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

/** Noise can lower either RMSE by cutting runs short, so the values are ranked by their usable fractions. */
function variation({ setting, rows }: Variation, { estimator }: Scores): string | undefined {
  const ranked = rows
    .map(({ label, observable }) => ({ label, usable: observable?.[estimator]?.usableFraction ?? 0 }))
    .sort((a, b) => b.usable - a.usable);
  if (ranked.length < 2) return undefined;
  const [best, worst] = [ranked[0], ranked[ranked.length - 1]];
  const [most, least, name] = [percent(best.usable), percent(worst.usable), ESTIMATOR_NAMES[estimator]];
  if (most === least) return `These values of ${setting} all make ${most} of the ASRs of ${name} usable.`;
  return `Of the values of ${setting}, ${best.label} gives ${name} the most usable ASRs (${most}) and ${worst.label} the fewest (${least}).`;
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

function causes(budget: Budget, scores: Scores): (string | undefined)[] {
  const name = ESTIMATOR_NAMES[scores.estimator];
  const cure = budget.advice ? advice(budget.advice, scores) : undefined;
  // On perfect sweeps, the refined estimator's own error cannot be told from the fading.
  const nameOf = (cause: Cause): string =>
    CAUSE_NAMES[cause === 'fading' && scores.estimator === 'refined' ? 'estimator' : cause];
  const ranked = budget.rows
    .filter((row) => row.shiftDeg)
    .sort((a, b) => (b.shiftDeg ?? 0) - (a.shiftDeg ?? 0));
  if (ranked.length === 0) {
    return budget.largest ? [`The largest cause is ${nameOf(budget.largest)}, for ${name}.`, cure] : [];
  }
  const next = ranked.length > 1 ? `; next is ${nameOf(ranked[1].cause)}, by ${deg(ranked[1].shiftDeg)}` : '';
  return [
    scores.estimator === 'refined' ? undefined : cancelling(budget.rows),
    `The largest cause is ${nameOf(ranked[0].cause)}, which moves the ASRs of ${name} by ${deg(ranked[0].shiftDeg)} rms${next}.`,
    cure,
  ];
}

function cancelling(rows: readonly BudgetRow[]): string | undefined {
  const fall = (index: number): number => (rows[index - 1].rmseDeg ?? 0) / (rows[index].rmseDeg ?? Infinity);
  const row = rows.findLast((_, index) => index > 0 && fall(index) > 1.25);
  if (row?.cause !== 'noise') return undefined;
  return 'Noise lowers the RMSE here only by chance: it cuts short the ASRs that would otherwise run too far.';
}

function advice(tried: Advice, scores: Scores): string {
  const { rmseDeg, withinShare } = accuracyOf(scores);
  const error = tried.rmseDeg === null ? '' : `the RMSE is ${deg(tried.rmseDeg)} and `;
  const outcome = `With ${tried.change}, ${error}${percent(tried.withinShare)} of the ASRs lie within ${deg(scores.summary.toleranceDeg)}`;
  const noCure = ', so that alone is no cure. `hornscan plan` searches the settings together.';
  const usable =
    scores.estimator === 'refined' ? scores.observable?.refined?.summary.usableFraction : undefined;
  const isCloser =
    (tried.rmseDeg ?? Infinity) < 0.9 * (rmseDeg ?? 0) || tried.withinShare > withinShare + NOTABLE_GAIN;
  if (usable === undefined) return outcome + (isCloser ? '.' : noCure);
  // The change may have moved the observable truth itself.
  const helps = tried.usableFraction > usable + NOTABLE_GAIN || (isCloser && tried.usableFraction >= usable);
  return `${outcome} of the observable truth. Of all true ASRs, ${percent(tried.usableFraction)} are then found, in place of ${percent(usable)}${helps ? '.' : noCure}`;
}

function verdict({ passed, maxErrorDeg, lostShare }: Check, scores: Scores): string {
  const { rmseDeg } = accuracyOf(scores);
  const { missingShare, asrs } = scores.summary;
  const refined = scores.estimator === 'refined';
  const rmse = `the RMSE of ${ESTIMATOR_NAMES[scores.estimator]} against the ${refined ? 'observable ' : ''}truth`;
  const limit = `the limit of ${rounded(maxErrorDeg, 4)}°`;
  if (passed && rmseDeg === null) return `Passed: the lower bounds agree with the truth, to ${limit}.`;
  if (passed) return `Passed: ${rmse}, ${deg(rmseDeg)}, is within ${limit}.`;
  if (refined ? rmseDeg === null : asrs === 0 || missingShare === 1)
    return 'Failed: there is no ASR to check.';
  if (rmseDeg !== null && rmseDeg > maxErrorDeg)
    return `Failed: ${rmse}, ${rounded(rmseDeg, 2)}°, is above ${limit}.`;
  const lost = refined
    ? 'runs that start in a heard direction have no value'
    : `ASRs have no value, or miss ${limit} where estimate or truth is a lower bound`;
  return `Failed: ${percent(lostShare)} of the ${lost}. At most ${percent(MOST_LOST_FRACTION)} may.`;
}
