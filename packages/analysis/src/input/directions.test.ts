import { modulo, randomStream } from '@hornscan/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anglesDeg, largestDifference } from '../testing/synthetic.js';
import { arrangeDirections } from './directions.js';

const CIRCLE = anglesDeg(0, 355, 5);
const without = (angles, first, last = first) =>
  angles.filter((angleDeg) => angleDeg < first || angleDeg > last);
const sevenths = anglesDeg(0, 6, 1).map((index) => (index * 360) / 7);

it.each([
  ['−180° to 180°', anglesDeg(-180, 180, 5), CIRCLE, true],
  ['0° to 360°, backwards', anglesDeg(360, 0, -5), CIRCLE, true],
  ['two turns', anglesDeg(0, 715, 5), CIRCLE, true],
  ['a circle without its last direction', anglesDeg(0, 350, 5), CIRCLE, true],
  ['a circle without 0°', anglesDeg(5, 355, 5), CIRCLE, true],
  ['a circle with a wide hole', without(CIRCLE, 100, 190), CIRCLE, true],
  ['a circle off zero', anglesDeg(-177.5, 177.5, 5), anglesDeg(2.5, 357.5, 5), true],
  ['four directions', [270, 0, 90, 180], [0, 90, 180, 270], true],
  ['sevenths, typed short', sevenths.map((angle) => Number(angle.toFixed(2))), sevenths, true],
  ['steps of 51.43°', anglesDeg(0, 308.58, 51.43), sevenths, true],
  ['tenths in single precision', anglesDeg(0, 359.9, 0.1).map(Math.fround), anglesDeg(0, 359.9, 0.1), true],
  ['a half circle', anglesDeg(0, 180, 45), anglesDeg(0, 180, 45), false],
  ['three quarters', anglesDeg(-135, 135, 5), anglesDeg(-135, 135, 5), false],
  ['a sector across 0°', [350, 355, 0, 5, 10], anglesDeg(-10, 10, 5), false],
  ['a sector across 180°', [170, 175, -180, -175], anglesDeg(170, 185, 5), false],
  ['a negative sector', anglesDeg(-30, -90, -7.5), anglesDeg(-90, -30, 7.5), false],
  ['two sectors', [0, 1, 2, 90, 91, 92], anglesDeg(0, 92, 1), false],
  ['a step that does not divide 360°', anglesDeg(0, 357, 7), anglesDeg(0, 357, 7), false],
  ['a step that nearly divides 360°', anglesDeg(0, 359.7, 3.3), anglesDeg(0, 359.7, 3.3), false],
  ['a step of 25°', anglesDeg(0, 350, 25), anglesDeg(0, 350, 25), false],
  ['a step of 11° from −180°', anglesDeg(-180, 172, 11), anglesDeg(-180, 172, 11), false],
  ['encoder readings', [-0.02, 4.98, 10.03, 15.01], [0, 5, 10, 15], false],
  ['two directions', [10, 40], [10, 40], false],
  ['one direction, twice', [0, 360], [0], false],
  ['a very fine sector', [45.01, 44.99, 45], [44.99, 45, 45.01], false],
  ['one direction off zero, twice', [40, 400], [40], false],
  ['a circle that lacks 30° at its end', anglesDeg(0, 325, 5), CIRCLE, true],
  ['a sector that lacks 35° of the circle', anglesDeg(0, 320, 5), anglesDeg(0, 320, 5), false],
  ['a circle with a hole of under half a turn', without(CIRCLE, 100, 265), CIRCLE, true],
  ['a half circle across 0°', without(CIRCLE, 95, 265), anglesDeg(-90, 90, 5), false],
  ['steps of 7° that stop short of 360°', anglesDeg(0, 350, 7), anglesDeg(0, 350, 7), false],
  ['repeats read by an encoder of 0.1°', [0, 0.1, 5, 5.1, 10, 10.1], [0, 5, 10], false],
  ['exact steps close to a round one', anglesDeg(0, 15.03, 5.01), anglesDeg(0, 15.03, 5.01), false],
  ['two readings close to round angles', [0, 5.01], [0, 5], false],
  [
    'fine steps, offset by more than their scatter',
    [0.032, 1.028, 2.028, 3.032],
    anglesDeg(0.03, 3.03, 1),
    false,
  ],
  [
    'coarse steps, offset by more than their scatter',
    [0.31, 20.29, 40.29, 60.31],
    anglesDeg(0.3, 60.3, 20),
    false,
  ],
  ['readings that lie over 1° from the roundest grid', [1.15, 5.25, 10.25, 16.15], [1, 6, 11, 16], false],
  [
    'exact steps of 7.001° round the circle',
    anglesDeg(0, 357.051, 7.001),
    anglesDeg(0, 357.051, 7.001),
    false,
  ],
  [
    'scattered steps of 23°, with a hole',
    without(anglesDeg(0, 345, 23), 92, 161).map((angleDeg) => angleDeg + 0.02 * Math.sin(angleDeg)),
    anglesDeg(0, 345, 23),
    false,
  ],
  [
    'readings that drift about an offset grid',
    anglesDeg(0, 30, 1).map((step) => 0.5 + 5 * step + 0.02 * (step - 15) + 0.2 * (-1) ** step),
    anglesDeg(0.5, 150.5, 5),
    false,
  ],
])('arranges %s', (_, readings, expectedDeg, fullCircle) => {
  const grid = arrangeDirections(readings);
  expect([grid.azimuthDeg.length, grid.fullCircle]).toEqual([expectedDeg.length, fullCircle]);
  expect(largestDifference(grid.azimuthDeg, expectedDeg)).toBeLessThan(1e-8);
});

it('names missing and repeated directions', () => {
  const { warnings } = arrangeDirections([...without(without(CIRCLE, 45), 90, 105), 360]);
  expect(warnings[0]).toContain('missing 45° and 90° to 105°.');
  expect(warnings[1]).toContain('measured 0° more than once');
});

it('warns that a step does not divide 360° only if the scan goes the whole way round', () => {
  expect(arrangeDirections(anglesDeg(0, 357, 7)).warnings.join()).toContain('7° does not divide 360°');
  expect(arrangeDirections(anglesDeg(0, 350, 7)).warnings).toEqual([]);
});

it.each([
  [[...CIRCLE, 47.5], /47.5° follows 45°, where the usual step is 5°/],
  [[0, 5, 10, 17, 20, 25], /17° follows 10°/],
  [[0, 1, 3, 7, 15, 31, 63], /not on an even grid/],
  [[0, NaN], /azimuth of sweep 2 is NaN/],
  [[Infinity, 0], /azimuth of sweep 1 is Infinity/],
  [[0, 0, 5, 5, 10, 10, 17, 17, 20, 20], /17° follows 10°, where the usual step is 5°/],
  [[0, 5.5, 10.5, 15.5, 23, 28, 33, 38], /23° follows 15.5°/],
  [[0, 37, 100].flatMap((angleDeg) => anglesDeg(angleDeg, angleDeg + 0.03, 0.01)), /not on an even grid/],
])('refuses angles off any grid (%#)', (readings, message) =>
  expect(() => arrangeDirections(readings)).toThrow(message),
);

it('finds the commanded grid under scatter, repeats, a hole and any range', () => {
  const scans = fc.record({
    stepDeg: fc.constantFrom(1, 2, 2.5, 5, 7.5, 10),
    fullCircle: fc.boolean(),
    firstStep: fc.integer({ min: -40, max: 40 }),
    repeats: fc.integer({ min: 1, max: 4 }),
    scatter: fc.constantFrom(0, 0.004, 0.02, 0.08),
    lowestDeg: fc.constantFrom(0, -180),
    hole: fc.integer({ min: 1, max: 30 }),
    seed: fc.nat(),
  });
  const property = fc.property(
    scans,
    ({ stepDeg, fullCircle, firstStep, repeats, scatter, lowestDeg, hole, seed }) => {
      const count = fullCircle ? 360 / stepDeg : 16;
      const steps = anglesDeg(0, count - 1, 1).filter((step) => step !== hole || step === count - 1);
      const commandedDeg = steps.flatMap((step) => new Array(repeats).fill((firstStep + step) * stepDeg));
      const stream = randomStream(seed);
      const readings = commandedDeg.map(
        (angleDeg) =>
          modulo(angleDeg + scatter * stepDeg * (2 * stream.uniform() - 1) - lowestDeg, 360) + lowestDeg,
      );
      const grid = arrangeDirections(readings);
      expect([grid.stepDeg, grid.fullCircle, grid.rows.length]).toEqual([stepDeg, fullCircle, count]);
      expect(
        grid.rows.every((rows, index) =>
          rows.every((row) => modulo(grid.azimuthDeg[index] - commandedDeg[row], 360) === 0),
        ),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
