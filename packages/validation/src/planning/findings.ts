import {
  countOf,
  ESTIMATOR_NAMES,
  formatDegrees as deg,
  formatDuration,
  formatFrequency,
  formatPercentage as percent,
  rounded,
  sum,
} from '@hornscan/core';
import type { Impairments } from '@hornscan/instruments';
import { listed } from '../scoring/observed-findings.js';
import { NOTABLE_LOSS } from './alternatives.js';
import { isSameSetUp } from './candidate-grid.js';
import { describeOffset } from './key-in.js';
import type { Alternative, Obstacle, Outcome, Plan, SetUp } from './result.js';
import { isAsGood } from './set-up-evaluator.js';

type Subject = Omit<Plan, 'findings' | 'warnings'>;

/** The first two stand alone, as the heading of the planned scenario. */
export function planFindings(plan: Subject, impairments: Impairments): string[] {
  const { choice, closest, given, obstacle, alternatives } = plan;
  const final = choice ?? closest;
  if (!final) return [];
  const sentences = [
    ...opening(plan, final),
    onFreshSeeds(plan, final),
    ownSetUp(plan, final),
    quickerSetUp(plan, final),
    flagged(plan, final),
    final.points > given.points &&
      plan.checks.some(({ name, passed }) => name === 'delayRange' && passed) &&
      `The sweep has ${final.points} points in place of ${given.points}, and no path aliases.`,
    obstacle && explain(plan, obstacle, impairments),
    obstacle &&
      !alternatives.some(({ changes }) => changes) &&
      (obstacle.impairment && !obstacle.masked
        ? 'That alone does not assure the goal, nor did it together with any other change of the equipment that was tried.'
        : 'No change of the equipment that was tried would reach the goal.'),
    obstacle && luckyError(obstacle),
    obstacle && losses(obstacle),
    ...alternatives.map((alternative) => offer(plan, alternative)),
  ];
  return sentences.filter((text) => typeof text === 'string');
}

function opening(plan: Subject, final: Outcome): string[] {
  const { share, maxLabTimeS, estimator } = plan;
  const limit = formatDuration(maxLabTimeS).replace(/ 0 (s|min)$/, '');
  const goal = `${ESTIMATOR_NAMES[estimator]} puts ${percent(share)} of the ASRs ${near(plan, final)}`;
  const setUp = `takes ${formatDuration(final.labTimeS)}: ${describeSetUp(plan, final)}.`;
  if (plan.aim === 'best')
    return [`The best set-up found for ${ESTIMATOR_NAMES[estimator]} in up to ${limit} ${setUp}`];
  if (plan.reached) return [`The quickest set-up found with which ${goal} ${setUp}`];
  return [`No set-up of up to ${limit} was found with which ${goal}.`, `The closest ${setUp}`];
}

function near({ toleranceDeg }: Subject, { edgeFraction }: Outcome): string {
  return `within ${deg(toleranceDeg)} of the truth${edgeFraction > 0 ? " or, if it comes first, of the sector's edge" : ''}`;
}

/** "5° steps, an IF bandwidth of 100 Hz, no averaging and a window of 3". */
function describeSetUp(
  { estimator }: Pick<Plan, 'estimator'>,
  { stepDeg, ifBandwidthHz, averages, window }: SetUp,
): string {
  const start = `${rounded(stepDeg, 3)}° steps, an IF bandwidth of ${formatFrequency(ifBandwidthHz)}`;
  const averaging = averages === 1 ? 'no averaging' : `${averages} averages`;
  return estimator === 'refined'
    ? `${start} and ${averaging}`
    : `${start}, ${averaging} and a window of ${window}`;
}

function onFreshSeeds(plan: Subject, outcome: Outcome): string {
  const { trials, usableShare, worstUsableShare, edgeFraction } = outcome;
  const rule = `${near(plan, outcome)}, and not ${plan.estimator === 'refined' ? 'cut short by outage' : 'flagged'}`;
  const doubt =
    !plan.reached && usableShare >= plan.share
      ? ` That is too near the goal of ${percent(plan.share)} to be relied on.`
      : '';
  const bounds =
    edgeFraction > 0
      ? ` The sector's edge ends ${percent(edgeFraction)} of the runs: those ASRs are only lower bounds, and the truth may be far larger. Scan a wider sector to find where they end.`
      : '';
  return `On ${countOf(trials, 'fresh seed')}, ${withError(outcome)} of its ASRs were usable (${rule}); in the worst scan, ${percent(worstUsableShare)}.${doubt}${bounds}`;
}

function withError({ usableShare, usableShareError }: Outcome): string {
  return `${percent(usableShare)} ± ${rounded(100 * usableShareError)}%`;
}

function ownSetUp({ given, givenOnFreshSeeds: own }: Subject, final: Outcome): string {
  if (!own)
    return `As given, the scenario takes ${formatDuration(given.labTimeS)}, and ${percent(given.usableShare)} of its ASRs are usable.`;
  const name = `own set-up${own.points === given.points ? '' : `, with ${own.points} points`}`;
  if (isSameSetUp(own, final)) return `That is your ${name}.`;
  const subject = `Your ${name}${own.points === given.points ? '' : ','}`;
  const facts = `takes ${formatDuration(own.labTimeS)}, and on ${countOf(own.trials, 'fresh seed')} ${withError(own)} of its ASRs were usable.`;
  if (!isAsGood(own, final)) return `${subject} ${facts}`;
  const advice =
    own.labTimeS < final.labTimeS ? ' Nothing shows that the longer scan is worth its time.' : '';
  return `${subject} is no worse, within the sampling error: it ${facts}${advice}`;
}

function quickerSetUp(plan: Subject, final: Outcome): string | undefined {
  const { quicker, givenOnFreshSeeds: own } = plan;
  if (!quicker) return undefined;
  const proof = `${withError(quicker)} usable on ${countOf(quicker.trials, 'fresh seed')}`;
  const setUp = `a set-up of ${formatDuration(quicker.labTimeS)}: ${describeSetUp(plan, quicker)}.`;
  // Without a time budget the choice must assure the goal, which the quicker one did not.
  if (plan.aim === 'quickest' || !isAsGood(quicker, final))
    return `Nearly as good, with ${proof}, is ${setUp}`;
  if (own && isSameSetUp(own, quicker)) return undefined;
  return `No worse within the sampling error, with ${proof}, is ${setUp}`;
}

function flagged(
  { estimator }: Subject,
  { outageShare, noiseLimitedShare, sideLobeFraction }: Outcome,
): string {
  if (estimator === 'refined') {
    const lost =
      outageShare === 0
        ? 'No run was lost to outage.'
        : `${percent(outageShare)} of the runs start in outage or are cut short by it, and count as misses.`;
    return sideLobeFraction
      ? `${lost} A side lobe carries ${percent(sideLobeFraction)} of the runs: another horn would give other ASRs there.`
      : lost;
  }
  if (outageShare + noiseLimitedShare === 0) return 'No ASR was flagged for outage or noise.';
  return `Around the scan, ${percent(outageShare)} of the ASRs start in outage or cross it, and ${percent(noiseLimitedShare)} more end in noise. Both count as misses.`;
}

function explain(
  { estimator, share }: Subject,
  obstacle: Obstacle,
  { phaseCentreOffset }: Impairments,
): string {
  const { cause, impairment, stepDeg, window, steppedOverShare, actualFraction } = obstacle;
  const [ideal, unfaded] = [obstacle.idealShare, obstacle.withoutFadingShare].map(percent);
  const grid = `${rounded(stepDeg, 3)}° steps${estimator === 'refined' ? '' : ` and a window of ${window}`}`;
  const start = `What keeps it from ${percent(share)} is`;
  if (impairment) {
    const loss = obstacle.losses.find((each) => each.cause === impairment);
    if (obstacle.masked)
      return `${start} the instruments: with perfect ones, the usable fraction on ${countOf(obstacle.trials, 'other seed')} rises from ${percent(actualFraction)} to ${ideal}. No one error, put right, gains half of that. Taken alone, ${loss?.label ?? impairment} costs most.`;
    const rise = `the usable fraction on ${countOf(obstacle.trials, 'other seed')} rises from ${percent(actualFraction)} to ${percent(actualFraction + (loss?.fraction ?? 0))}`;
    const perfect =
      obstacle.idealShare < obstacle.bestInstrumentsFraction
        ? '.'
        : `, and with perfect instruments to ${ideal}.`;
    if (impairment !== 'phaseCentre')
      return `${start} ${loss?.label ?? impairment}. Without that error, ${rise}${perfect}`;
    const way = phaseCentreOffset > 0 ? 'back' : 'forward';
    return `${start} the mounting: the horn's phase centre lies ${describeOffset(phaseCentreOffset)}, so each path's delay changes as it turns. With the horn moved that far ${way}, ${rise}${perfect}`;
  }
  if (cause === 'fading') {
    const best = estimator === 'refined' ? `a perfect estimator ${unfaded}` : `${unfaded} if nothing faded`;
    return `${start} fading between paths that the sweep cannot resolve, which no lab time averages out. With ${grid}, perfect instruments would make ${ideal} usable, and ${best}.`;
  }
  const nulls = ` In ${percent(steppedOverShare)} of the ASRs the truth ends at a brief change, such as a null of the horn's pattern, that the scan passes over.`;
  return `${start} the step: even without noise or fading, the best allowed (${grid}) make only ${unfaded} usable.${steppedOverShare < 0.05 ? '' : nulls}`;
}

function luckyError({ idealShare, bestInstrumentsFraction }: Obstacle): string | undefined {
  if (bestInstrumentsFraction - idealShare < NOTABLE_LOSS) return undefined;
  return `Perfect instruments give only ${percent(idealShare)}, and imperfect ones up to ${percent(bestInstrumentsFraction)}: an error happens to help in this room, so do not count on the difference.`;
}

function losses({ losses: all, actualFraction }: Obstacle): string | undefined {
  const notable = all.filter(({ fraction }) => fraction >= NOTABLE_LOSS);
  if (notable.length < 2) return undefined;
  const costs = notable.map(({ label, fraction }) => `${label} ${rounded(100 * fraction, 0)}`);
  const overlap = sum(notable.map(({ fraction }) => fraction)) > 1 - actualFraction + NOTABLE_LOSS;
  return `In percentage points, the causes cost: ${listed(costs)}.${overlap ? ' Some spoil the same runs, so these add up to more than is lost.' : ''}`;
}

function offer(plan: Subject, { change, value, changes, outcome }: Alternative): string {
  const proof = `${percent(outcome.usableShare)} usable on ${countOf(outcome.trials, 'fresh seed')}`;
  const how = `${proof}, in ${formatDuration(outcome.labTimeS)} with ${describeSetUp(plan, outcome)}`;
  const same = `the ${plan.choice ? 'chosen' : 'closest'} set-up would reach the goal`;
  if (changes) return `With ${listed(changes)}, the goal is reached: ${how}.`;
  if (change === 'labTimeS') return `With more time, the goal is reached: ${how}.`;
  if (change === 'estimator') return `With the refined estimator (--estimator refined), ${same}: ${proof}.`;
  if (change === 'toleranceDeg') return `With a tolerance of ${deg(Number(value))}, ${same}: ${proof}.`;
  return `With a fraction of ${percent(Number(value))}, ${same}.`;
}
