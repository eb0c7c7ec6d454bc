import { countOf, formatDegrees, formatDuration, formatFrequency, formatPercentage } from '@hornscan/core';
import type { Outcome, Plan } from '@hornscan/validation';
import { formatTable } from '../terminal/table.js';

/** A slower set-up earns a row by this much more of a usable fraction. */
const NOTABLE_GAIN = 0.03;

/** What a person sees of a plan. It ends in the findings. */
export function planSummary(title: string, plan: Plan): string[] {
  const { candidates, checks, findings, share } = plan;
  const final = plan.choice ?? plan.closest;
  const cells = (outcome: Outcome, note = ''): string[] => [
    formatDuration(outcome.labTimeS),
    formatDegrees(outcome.stepDeg),
    formatFrequency(outcome.ifBandwidthHz),
    String(outcome.averages),
    String(outcome.window),
    formatDegrees(outcome.errorDeg),
    ...[outcome.outageShare, outcome.noiseLimitedShare, outcome.usableShare].map(formatPercentage),
    note,
  ];
  const head = [
    'lab time',
    'step',
    'IF bandwidth',
    'averages',
    'window',
    `${formatPercentage(share)} within`,
    'outage',
    'noise',
    'usable',
    '',
  ];
  const rows = [
    ...frontier(candidates).map((outcome) => cells(outcome)),
    cells(plan.given, 'as given'),
    ...(final ? [cells(final, `${plan.reached ? 'chosen' : 'closest'}, on fresh seeds`)] : []),
  ];
  return [
    `${title}: the best for their time, of ${countOf(candidates.length, 'set-up')} simulated`,
    '',
    formatTable(head, rows, [head.length - 1]),
    '',
    ...checks.map(({ passed, message }) => `${passed ? 'ok     ' : 'warning'}  ${message}`),
    '',
    ...findings,
  ];
}

function frontier(quickestFirst: readonly Outcome[]): Outcome[] {
  const kept: Outcome[] = [];
  for (const outcome of quickestFirst) {
    if (outcome.usableShare >= (kept.at(-1)?.usableShare ?? -1) + NOTABLE_GAIN) kept.push(outcome);
  }
  return kept;
}
