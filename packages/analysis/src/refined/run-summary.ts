import { clamp } from '@hornscan/core';
import type { RunEnd } from './run-ends.js';
import { k } from './knobs.js';

/** Lengths are in steps. */
export interface RunSummary extends RunEnd {
  readonly lowSteps: number;
  /** `null` if the interval has no upper bound. */
  readonly highSteps: number | null;
}

/** The estimate is the middle of the densest group of ends, within `groupSteps`. */
export function summaryOf(ends: RunEnd[], groupSteps: number, reachSteps: number): RunSummary {
  ends.sort((a, b) => a.steps - b.steps);
  const quantile = (fraction: number): RunEnd => ends[Math.round(fraction * (ends.length - 1))];
  const weightsAround = (steps: number): number[] =>
    ends.map((end) => {
      const u = ((end.steps - steps) / groupSteps) ** 2;
      return 1 / (1 + u * u);
    });
  let best = 0,
    bw: number[] = [],
    bs = -1;
  for (let q = 0.05; q < 1; q += 0.1) {
    const w = weightsAround(quantile(q).steps);
    const s = w.reduce((a, b) => a + b, 0);
    if (s > bs) {
      bs = s;
      bw = w;
      best = quantile(q).steps;
    }
  }
  let acc = 0,
    mid = 0,
    op = 0;
  ends.forEach((end, i) => {
    if (acc < bs / 2) mid = i;
    acc += bw[i];
    if (end.open) op += bw[i];
  });
  const steps = k('median', 0) ? quantile(0.5).steps : ends[mid].steps;
  const open = op > bs / 2;
  const [low, high] = [quantile(k('q', 0.05)), quantile(1 - k('q', 0.05))];
  const pad = k('pad', 0.25) + k('padG', 0) * groupSteps;
  return {
    steps,
    open,
    lowSteps:
      steps === reachSteps && low.steps === steps ? steps : Math.max(0, Math.min(low.steps, steps) - pad),
    highSteps: open || high.open ? null : clamp(high.steps + pad, steps, reachSteps),
  };
}
