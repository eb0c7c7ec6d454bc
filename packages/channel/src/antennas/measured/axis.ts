import {
  InputError,
  clamp,
  modulo,
  rounded,
  signedAngleDeg,
  signedAngleRad,
  toRadians,
} from '@hornscan/core';

/** A gap wider than this, and than twice the usual step, was not measured. */
const WIDEST_BRIDGED_GAP_DEG = 30;

/** Ascending angles, each with the index of the sample that it takes, or −1 where nothing was measured. */
interface Axis {
  readonly angleDeg: number[];
  readonly sample: number[];
}

function sortedAxis(anglesDeg: readonly number[]): Axis {
  const order = anglesDeg.map((_, index) => index).sort((a, b) => anglesDeg[a] - anglesDeg[b]);
  // −180° and 180°, or 0° and 360°, are one direction: the first serves.
  const sample = order.filter((index, at) => at === 0 || anglesDeg[index] - anglesDeg[order[at - 1]] > 1e-9);
  if (sample.length < 3) {
    throw new InputError('The pattern has fewer than 3 different angles.', 'Give at least 3 in each plane.');
  }
  return { angleDeg: sample.map((index) => anglesDeg[index]), sample };
}

function usualStepDeg({ angleDeg }: Axis): number {
  const steps = angleDeg.slice(1).map((angle, index) => angle - angleDeg[index]);
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1];
}

/** A whole circle, with two samples repeated beyond either end, so that interpolation is smooth across ±180°. */
export function circularAxis(anglesDeg: readonly number[]): Axis {
  const axis = sortedAxis(anglesDeg.map(signedAngleDeg));
  const gapsDeg = axis.angleDeg.map((angle, index) =>
    modulo(axis.angleDeg[(index + 1) % axis.sample.length] - angle, 360),
  );
  const [widestDeg, nextWidestDeg] = gapsDeg.toSorted((a, b) => b - a);
  let closed = axis;
  if (widestDeg > Math.max(WIDEST_BRIDGED_GAP_DEG, 2 * nextWidestDeg)) {
    const fromDeg = axis.angleDeg[gapsDeg.indexOf(widestDeg)];
    const marginDeg = Math.min(usualStepDeg(axis), widestDeg / 3);
    const blanks = [fromDeg + marginDeg, fromDeg + widestDeg - marginDeg].map(signedAngleDeg);
    const all = sortedAxis([...axis.angleDeg, ...blanks]);
    closed = { angleDeg: all.angleDeg, sample: all.sample.map((index) => axis.sample.at(index) ?? -1) };
  }
  const { angleDeg, sample } = closed;
  return {
    angleDeg: [
      ...angleDeg.slice(-2).map((angle) => angle - 360),
      ...angleDeg,
      ...angleDeg.slice(0, 2).map((angle) => angle + 360),
    ],
    sample: [...sample.slice(-2), ...sample, ...sample.slice(0, 2)],
  };
}

/** From −90° to 90°. */
export function elevationAxis(anglesDeg: readonly number[]): Axis {
  const outside = anglesDeg.find((angle) => Math.abs(angle) > 90 + 1e-9);
  if (outside !== undefined) {
    throw new InputError(
      `The pattern has an elevation of ${rounded(outside, 3)}°.`,
      'Elevations run from −90° to 90°. If these are angles from the zenith, name their column theta.',
    );
  }
  const axis = sortedAxis(anglesDeg);
  const stepDeg = usualStepDeg(axis);
  const { angleDeg, sample } = axis;
  // A grid that stops within a step of a pole holds its last row.
  const below = angleDeg[0] - stepDeg;
  const above = angleDeg[angleDeg.length - 1] + stepDeg;
  return {
    angleDeg: [below, ...angleDeg, above],
    sample: [below > -90 ? -1 : sample[0], ...sample, above < 90 ? -1 : sample[sample.length - 1]],
  };
}

/** The index of the interval that holds an angle. */
export function intervalOf(anglesDeg: readonly number[], angleDeg: number): number {
  let low = 0;
  let high = anglesDeg.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (anglesDeg[middle] <= angleDeg) low = middle;
    else high = middle;
  }
  return low;
}

/** How far an angle lies through an interval, from 0 to 1. */
export function fractionOf(anglesDeg: readonly number[], interval: number, angleDeg: number): number {
  const fraction = (angleDeg - anglesDeg[interval]) / (anglesDeg[interval + 1] - anglesDeg[interval]);
  return clamp(fraction, 0, 1);
}

/** Slopes from the parabola through each three points, limited so that the curve never overshoots its samples. */
export function monotoneSlopes(anglesDeg: readonly number[], values: readonly number[]): number[] {
  return values.map((value, index) => {
    if (index === 0 || index === values.length - 1) return 0;
    const widthBefore = anglesDeg[index] - anglesDeg[index - 1];
    const widthAfter = anglesDeg[index + 1] - anglesDeg[index];
    const before = (value - values[index - 1]) / widthBefore;
    const after = (values[index + 1] - value) / widthAfter;
    if (before * after <= 0) return 0;
    const slope = (before * widthAfter + after * widthBefore) / (widthBefore + widthAfter);
    return Math.sign(slope) * Math.min(Math.abs(slope), 3 * Math.abs(before), 3 * Math.abs(after));
  });
}

/** The cubic between two values, with slopes per whole interval. */
export function hermite(
  from: number,
  to: number,
  fromSlope: number,
  toSlope: number,
  fraction: number,
): number {
  const rise = to - from;
  return (
    from +
    fraction * (rise + (1 - fraction) * ((1 - fraction) * (fromSlope - rise) - fraction * (toSlope - rise)))
  );
}

/** Between two phases in radians, the shorter way round. */
export function phaseBetween(fromRad: number, toRad: number, fraction: number): number {
  return fromRad + fraction * signedAngleRad(toRad - fromRad);
}

export function gainsAlong({ sample }: Axis, gainDb: readonly number[], floorDb: number): number[] {
  return sample.map((index) => (index < 0 ? floorDb : gainDb[index]));
}

export function phasesAlong({ sample }: Axis, phaseDeg: readonly number[] | undefined): number[] {
  return sample.map((index) => (index < 0 ? 0 : toRadians(phaseDeg?.[index] ?? 0)));
}
