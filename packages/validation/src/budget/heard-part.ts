import type { ObservedAsrs } from '@hornscan/analysis';
import { HEADING_KEYS, HEADINGS, modulo, type Heading } from '@hornscan/core';
import type { Trial } from '../trials/estimate.js';
import { turnToEdgeDeg, type Target } from '../trials/target.js';

/** A trial with its runs cut off where the observable truth meets outage. */
export function asFarAsHeard(trial: Trial, target: Target, observable: ObservedAsrs): Trial {
  const [forward, backward] = HEADINGS.map((heading) => {
    const runs = trial[heading];
    const asrDeg = runs?.asrDeg.map((turnDeg, index) => {
      const heardDeg = heardTurnDeg(target, observable, heading, index);
      return turnDeg === null || heardDeg === null ? null : Math.min(turnDeg, heardDeg);
    });
    return runs && asrDeg && { ...runs, asrDeg };
  });
  return { ...trial, forward, backward };
}

/** To the last heard direction, and on as far as the run from there is followed. */
function heardTurnDeg(
  target: Target,
  observable: ObservedAsrs,
  heading: Heading,
  index: number,
): number | null {
  const way = HEADING_KEYS[heading];
  const asrDeg = observable[`asr${way}Deg`];
  if (asrDeg[index] === null || observable[`open${way}`][index]) return asrDeg[index];
  const after = (steps: number): number | null =>
    asrDeg[modulo(heading === 'forward' ? index + steps : index - steps, asrDeg.length)];
  const mostSteps = Math.round(turnToEdgeDeg(target, heading, index) / target.stepDeg);
  let steps = 0;
  while (steps < mostSteps && after(steps + 1) !== null) steps++;
  return Math.max(asrDeg[index], steps * target.stepDeg + (after(steps) ?? 0));
}
