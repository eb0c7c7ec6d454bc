import { clamp, mean } from '@hornscan/core';
import type { RunEnd } from './run-ends.js';

/** The fraction of the draws that each end of the 90% interval leaves out. */
const TAIL = 0.05;
/** The scan does not show where in a step a run ends, so each end of the interval moves out by this much. */
const STEP_DOUBT = 0.25;
/** A median this far from the mean has picked one of two distant ends, and would often be wrong by all that lies between. */
const SPLIT_DEG = 45;

/** Lengths are in steps. */
export interface RunSummary extends RunEnd {
  readonly lowSteps: number;
  /** `null` if the interval has no upper bound. */
  readonly highSteps: number | null;
}

/** The estimate and the interval from one run's ends over the draws. It is open if most ends near the median are. */
export function summaryOf(ends: readonly RunEnd[], reachSteps: number, stepDeg: number): RunSummary {
  const rising = [...ends].sort((a, b) => a.steps - b.steps);
  const [low, middle, high] = [TAIL, 0.5, 1 - TAIL].map(
    (fraction) => rising[Math.round(fraction * (rising.length - 1))],
  );
  const near = rising.filter((end) => Math.abs(end.steps - middle.steps) <= 1);
  const open = 2 * near.filter((end) => end.open).length > near.length;
  const meanSteps = mean(ends.map((end) => end.steps));
  const steps = Math.abs(meanSteps - middle.steps) * stepDeg > SPLIT_DEG ? meanSteps : middle.steps;
  return {
    steps,
    open,
    lowSteps: low.steps === reachSteps ? reachSteps : Math.max(0, low.steps - STEP_DOUBT),
    highSteps: open || high.open ? null : clamp(high.steps + STEP_DOUBT, steps, reachSteps),
  };
}
