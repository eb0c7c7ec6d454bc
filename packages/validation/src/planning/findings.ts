import {
  countOf,
  formatDegrees as deg,
  formatDuration,
  formatFrequency,
  formatPercentage as percent,
  rounded,
} from '@hornscan/core';
import type { Alternative, Obstacle, Outcome, Plan, SetUp } from './result.js';

type Subject = Omit<Plan, 'findings' | 'warnings'>;

/** "5° steps, an IF bandwidth of 100 Hz, no averaging and a window of 3". */
function describeSetUp({ stepDeg, ifBandwidthHz, averages, window }: SetUp): string {
  const averaging = averages === 1 ? 'no averaging' : `${averages} averages`;
  return `${rounded(stepDeg, 3)}° steps, an IF bandwidth of ${formatFrequency(ifBandwidthHz)}, ${averaging} and a window of ${window}`;
}

export function planFindings(plan: Subject): string[] {
  const { choice, closest, given, share, toleranceDeg, obstacle, alternatives } = plan;
  const goal = `${percent(share)} of the ASRs within ${deg(toleranceDeg)} of the truth`;
  const asGiven = `As given, the scenario takes ${formatDuration(given.labTimeS)}, and ${percent(given.usableShare)} of its ASRs are usable.`;
  if (choice) {
    return [
      `The quickest set-up found with ${goal} takes ${formatDuration(choice.labTimeS)}: ${describeSetUp(choice)}.`,
      onFreshSeeds(choice),
      flagged(choice),
      asGiven,
    ];
  }
  const opening = `No set-up of up to ${formatDuration(plan.maxLabTimeS)} was found to put ${goal}.`;
  if (!closest || !obstacle) return [opening];
  return [
    opening,
    `The closest takes ${formatDuration(closest.labTimeS)}: ${describeSetUp(closest)}.`,
    onFreshSeeds(closest) +
      (closest.usableShare >= share ? ' That is too near the goal to be relied on.' : ''),
    flagged(closest),
    asGiven,
    explain(obstacle),
    ...alternatives.map(offer),
    ...(alternatives.length > 0
      ? []
      : [
          'No change that was tried would reach it: neither 60 dB more dynamic range, nor a tolerance of 180°.',
        ]),
  ];
}

function onFreshSeeds({ trials, usableShare, usableShareError, worstUsableShare }: Outcome): string {
  const mean = `${percent(usableShare)} ± ${rounded(100 * usableShareError)}%`;
  return `On ${countOf(trials, 'fresh seed')}, ${mean} of its ASRs were usable (within the tolerance, and not flagged); in the worst scan, ${percent(worstUsableShare)}.`;
}

function flagged({ outageShare, noiseLimitedShare }: Outcome): string {
  if (outageShare + noiseLimitedShare === 0) return 'No ASR was flagged for outage or noise.';
  return `Around the scan, ${percent(outageShare)} of the ASRs start in outage or cross it, and ${percent(noiseLimitedShare)} more end in noise. Both count as misses.`;
}

function explain(obstacle: Obstacle): string {
  const { cause, stepDeg, window, steppedOverShare } = obstacle;
  const [ideal, unfaded] = [obstacle.idealShare, obstacle.withoutFadingShare].map(percent);
  const grid = `${rounded(stepDeg, 3)}° steps and a window of ${window}`;
  const nulls = ` In ${percent(steppedOverShare)} of the ASRs the truth ends at a brief change, such as a null of the horn's pattern, that the scan passes over.`;
  switch (cause) {
    case 'noise':
      return 'The obstacle is noise.';
    case 'instruments':
      return `The obstacle is the instruments: with ${grid}, perfect ones would make ${ideal} usable.`;
    case 'fading':
      return `The obstacle is fading between paths that the sweep cannot resolve, which no lab time averages out. With ${grid}, perfect instruments would make ${ideal} usable, and ${unfaded} if nothing faded.`;
    case 'method':
      return `The obstacle is the step: even without noise or fading, the best allowed (${grid}) make only ${unfaded} usable.${steppedOverShare < 0.05 ? '' : nulls}`;
  }
}

function offer({ change, value, outcome }: Alternative): string {
  const proof = `${percent(outcome.usableShare)} usable on fresh seeds`;
  const how = `${proof}, in ${formatDuration(outcome.labTimeS)} with ${describeSetUp(outcome)}`;
  switch (change) {
    case 'dynamicRangeDb':
      return `${value} dB more dynamic range would reach it (more sweep.power, or less impairments.cableLoss): ${how}.`;
    case 'instrument':
      return `With ${value}, it would be reached: ${how}.`;
    case 'stepDeg':
      return `A finer step than was searched would reach it: ${how}.`;
    case 'bandwidthHz':
      return `A bandwidth of ${formatFrequency(Number(value))}, with the points spaced as now, would reach it: ${how}.`;
    case 'toleranceDeg':
      return `With a tolerance of ${deg(Number(value))}, the closest set-up would reach it: ${proof}.`;
    case 'share':
      return `With a fraction of ${percent(Number(value))}, the closest set-up would reach it.`;
  }
}
