import { countOf, formatDuration } from '@hornscan/core';
import type { BenchSummary } from '@hornscan/instruments/bench';

/** What the bench saw of its clients. */
export function summaryLines(summary: BenchSummary, timeScale: number): string[] {
  const { moves, tracesRead, instrumentTimeS, labTimeS, mistakes, faults } = summary;
  const injected = [
    faults.drop > 0 && countOf(faults.drop, 'dropped connection'),
    faults.late > 0 && countOf(faults.late, 'late reply', 'late replies'),
    faults.stall > 0 && countOf(faults.stall, 'stall'),
  ].filter(Boolean);
  return [
    `The bench saw ${countOf(moves, 'move')} and ${countOf(tracesRead, 'trace')} read.`,
    `In a lab this would have taken ${formatDuration(labTimeS)}, of which the instruments took ${formatDuration(instrumentTimeS)}.`,
    ...(injected.length > 0 ? [`Injected faults: ${injected.join(', ')}.`] : []),
    mistakes.length > 0 ? 'What the script did wrong:' : 'No mistakes were seen.',
    ...mistakes.flatMap(({ problem, count, first, cure }) => [
      `- ${problem} ${count === 1 ? 'Once' : `${countOf(count, 'time')}, first`}: ${first}`,
      `  ${cure}`,
    ]),
    ...(timeScale === 0
      ? ['At time scale 0 nothing takes time, so a missing wait does not show. Try 0.1 too.']
      : []),
  ];
}
