import { countOf, formatDegrees, formatDuration, formatFrequency, formatPercentage } from '@hornscan/core';
import type { KeyIn, Outcome, Plan } from '@hornscan/validation';
import { formatTable } from '../terminal/table.js';

/** A slower set-up earns a row by this much more of a usable fraction. */
const NOTABLE_GAIN = 0.03;

/** What a person sees of a plan. It ends in the findings, and what to key in. */
export function planSummary(title: string, plan: Plan): string[] {
  const { candidates, checks, findings, share } = plan;
  const ofPaper = (cell: string): string[] => (plan.estimator === 'paper' ? [cell] : []);
  const final = plan.choice ?? plan.closest;
  const cells = (outcome: Outcome, note = ''): string[] => [
    formatDuration(outcome.labTimeS),
    formatDegrees(outcome.stepDeg),
    formatFrequency(outcome.ifBandwidthHz),
    String(outcome.averages),
    ...ofPaper(String(outcome.window)),
    formatDegrees(outcome.errorDeg),
    formatPercentage(outcome.outageShare),
    ...ofPaper(formatPercentage(outcome.noiseLimitedShare)),
    formatPercentage(outcome.usableShare),
    note,
  ];
  const head = [
    'lab time',
    'step',
    'IF bandwidth',
    'averages',
    ...ofPaper('window'),
    `${formatPercentage(share)} within`,
    'outage',
    ...ofPaper('noise'),
    'usable',
    '',
  ];
  const rows = [
    ...frontier(candidates).map((outcome) => cells(outcome)),
    cells(plan.given, 'as given'),
    ...(final ? [cells(final, `${plan.choice ? 'chosen' : 'closest'}, on fresh seeds`)] : []),
  ];
  return [
    `${title}, ${plan.estimator === 'paper' ? "the paper's" : 'the refined'} estimator: the best for their time, of ${countOf(candidates.length, 'set-up')} simulated`,
    '',
    formatTable(head, rows, [head.length - 1]),
    '',
    ...checks.map(({ passed, message }) => `${passed ? 'ok     ' : 'warning'}  ${message}`),
    '',
    ...findings,
    ...(plan.keyIn ? ['', keyInTable(plan.keyIn)] : []),
    ...(plan.choice && plan.estimator === 'paper'
      ? [`Analyse the sweeps with --window ${plan.choice.window}.`]
      : []),
  ];
}

function keyInTable({ vna, positioner }: KeyIn): string {
  const rows = Array.from({ length: Math.max(vna.length, positioner.length) }, (_, row) => [
    ...(vna.at(row) ?? ['', '']),
    '',
    ...(positioner.at(row) ?? ['', '']),
  ]);
  return formatTable(['Key into the VNA', '', '', 'Positioner', ''], rows, [0, 1, 2, 3, 4]);
}

function frontier(quickestFirst: readonly Outcome[]): Outcome[] {
  const kept: Outcome[] = [];
  for (const outcome of quickestFirst) {
    if (outcome.usableShare >= (kept.at(-1)?.usableShare ?? -1) + NOTABLE_GAIN) kept.push(outcome);
  }
  return kept;
}
