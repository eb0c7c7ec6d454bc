import { resolveScenario } from '@hornscan/scenario';
import { expect, test } from 'vitest';
import { preview } from './simulation.js';

const room = (rotate, polarization) =>
  resolveScenario({
    scene: { room: { size: [7, 6, 3] } },
    tx: { position: [4, 3, 1.6], polarization },
    rx: { position: [1, 3, 1.6], polarization },
    scan: { rotate },
  });

test("the line of sight's story is Friis's budget", () => {
  const [{ story }] = preview(room('tx', 'vertical'), 0).rays;
  const spreadingDb = -20 * Math.log10((4 * Math.PI * 3 * 60e9) / 299_792_458);
  const gainsDb = story.filter(({ kind }) => kind !== 'air').map(({ gainDb }) => gainDb);
  expect(gainsDb).toEqual([25, spreadingDb, 25].map((gainDb) => expect.closeTo(gainDb, 1)));
});

// The mismatch is what the other lines leave over, so it would also show any error in them.
test.each([
  ['tx', 'vertical'],
  ['rx', 'horizontal'],
])(
  'with %s turned and both %s, a level ray has no mismatch, and no ray gains by one',
  (rotate, polarization) => {
    const { rays } = preview(room(rotate, polarization), 40);
    const mismatchDb = ({ story }) => story.find(({ kind }) => kind === 'polarization')?.gainDb ?? 0;
    const level = rays.filter(({ pointsM }) => pointsM.every(([, , z]) => Math.abs(z - 1.6) < 1e-6));
    expect(level.some(({ interactions }) => interactions.length === 2)).toBe(true);
    expect(level.map(mismatchDb)).toEqual(level.map(() => 0));
    expect(Math.max(...rays.map(mismatchDb))).toBe(0);
  },
);
