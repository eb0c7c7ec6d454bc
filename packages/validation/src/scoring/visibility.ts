import type { ObservedAsrs } from '@hornscan/analysis';
import { HEADING_KEYS, HEADINGS, type Heading } from '@hornscan/core';
import { turnToEdgeDeg, type Target } from '../trials/target.js';
import type { Visibility } from './result.js';

/** Two ticks of the truth. Ends that lie closer than this are the same end. */
export const SAME_END_DEG = 0.1;

/** Sorts the true runs by what keeps the scan from seeing their ends. */
export function visibilityOf(target: Target, observable: ObservedAsrs): Visibility {
  const kinds = HEADINGS.flatMap((heading) =>
    target.azimuthDeg.map((_, index) => kindOfRun(target, observable, heading, index)),
  );
  const fraction = (kind: keyof Visibility): number =>
    kinds.filter((each) => each === kind).length / kinds.length;
  return {
    seenFraction: fraction('seenFraction'),
    outageFraction: fraction('outageFraction'),
    underNoiseFraction: fraction('underNoiseFraction'),
    steppedOverFraction: fraction('steppedOverFraction'),
    edgeFraction: fraction('edgeFraction'),
  };
}

function kindOfRun(
  target: Target,
  observable: ObservedAsrs,
  heading: Heading,
  index: number,
): keyof Visibility {
  const way = HEADING_KEYS[heading];
  const [trueDeg, observedDeg] = [target[heading].asrDeg[index], observable[`asr${way}Deg`][index]];
  if (trueDeg === null || observedDeg === null) return 'outageFraction';
  if (observedDeg > trueDeg + SAME_END_DEG) return 'steppedOverFraction';
  if (!observable[`open${way}`][index]) return 'seenFraction';
  return observedDeg < turnToEdgeDeg(target, heading, index) - SAME_END_DEG
    ? 'underNoiseFraction'
    : 'edgeFraction';
}
