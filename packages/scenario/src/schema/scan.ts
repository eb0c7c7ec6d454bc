import { SCAN_LIMITS, countOf } from '@hornscan/core';
import { z } from 'zod';
import { choice, fault, quantity } from '../document/fields.js';

interface ScanRange {
  readonly start: number;
  readonly stop: number;
  readonly step: number;
}

/** Forgives a step such as 0.1, which no double holds exactly. */
const SLACK = 1e-9;

/** Rounding keeps 0.1 × 3 from becoming 0.30000000000000004. */
const azimuthDeg = (start: number, step: number, index: number) =>
  Number((start + index * step).toFixed(10)) + 0;

export const directionCount = ({ start, stop, step }: ScanRange) =>
  Math.floor((stop - start) / step + SLACK) + 1;

export const isFullCircle = (scan: ScanRange) => directionCount(scan) * scan.step >= 360 - SLACK;

/** The directions in which the scan sweeps, in order. */
export function scanAzimuthsDeg({ scan }: { readonly scan: ScanRange }): Float64Array {
  return Float64Array.from({ length: directionCount(scan) }, (_, index) =>
    azimuthDeg(scan.start, scan.step, index),
  );
}

export const scanSchema = z
  .strictObject({
    rotate: choice(['tx', 'rx']).default('tx').describe('The end that turns. The other stays aimed.'),
    start: quantity('deg', { min: -360, max: 360 })
      .default(0)
      .describe(
        'First azimuth. 0 aims at the other antenna, and it grows counter-clockwise seen from above.',
      ),
    stop: quantity('deg', { min: -360, max: 720 })
      .optional()
      .describe('Last azimuth. Default: the last step of a full circle.'),
    step: quantity('deg', { min: 0.001, max: 360 }).default(5).describe('From one azimuth to the next.'),
  })
  .transform(({ rotate, start, stop, step }, context) => {
    const scan = {
      rotate,
      start,
      stop: stop ?? azimuthDeg(start, step, Math.ceil(360 / step - SLACK) - 1),
      step,
    };
    if (scan.stop < start) {
      const cure = 'Make stop the larger. To scan through 0°, start at a negative angle.';
      return fault(context, `The scan stops at ${scan.stop}°, before its start at ${start}°.`, cure, [
        'stop',
      ]);
    }
    if (scan.stop - start > 360 + SLACK) {
      return fault(context, 'The scan goes more than once around.', `Stop at ${start + 360}° or before.`, [
        'stop',
      ]);
    }
    if (directionCount(scan) <= SCAN_LIMITS.directions) return scan;
    const problem = `The scan has ${countOf(directionCount(scan), 'direction')}, and the limit is ${SCAN_LIMITS.directions.toLocaleString('en-US')}.`;
    return fault(context, problem, 'Take a larger step, or a narrower sector.', ['step']);
  });
