import { createTracedScenario } from '@hornscan/campaign';
import { expect, it } from 'vitest';
import { parseRecipe } from './recipe/recipe.js';
import { drawSample } from './samples/draw-sample.js';
import { summarizeLink } from './samples/summary.js';
import { DatasetTally } from './statistics.js';

const recipe = parseRecipe(
  'extends: offices\npropagation: { reflections: 0, diffraction: false, diffuse: false }',
);
const samples = Array.from({ length: 200 }, (_, index) => drawSample(recipe, index));

/** [low, high] along x, y and z. */
function extents({ box, wall, person }) {
  if (box)
    return box.center.map((middle, axis) => [middle - box.size[axis] / 2, middle + box.size[axis] / 2]);
  if (wall) return [...[0, 1].map((axis) => [wall.from[axis], wall.to[axis]]), [wall.bottom, wall.top]];
  return [
    ...person.position.map((middle) => [middle - person.width / 2, middle + person.width / 2]),
    [0, person.height],
  ];
}
const gap = (a, b) =>
  Math.max(...a.map(([low, high], axis) => Math.max(low - b[axis][1], b[axis][0] - high)));

it('keeps furniture inside the room, apart, and clear of both antennas', () => {
  for (const { scenario, drawn } of samples) {
    const things = scenario.scene.objects.map(extents);
    const kinds = ['partitions', 'cabinets', 'desks', 'screens', 'people'];
    expect(things.length).toBe(kinds.reduce((sum, kind) => sum + drawn[`randomOffice.${kind}`], 0));
    const isInside = ([low, high], axis) => low > -1e-6 && high < scenario.scene.room.size[axis] + 1e-6;
    expect(things.every((thing) => thing.every(isInside))).toBe(true);
    expect(
      Math.min(...things.flatMap((a, index) => things.slice(index + 1).map((b) => gap(a, b)))),
    ).toBeGreaterThan(0.05);
    const antennas = [scenario.tx, scenario.rx].map(({ position }) =>
      position.map((value) => [value, value]),
    );
    expect(
      Math.min(...antennas.flatMap((antenna) => things.map((thing) => gap(antenna, thing)))),
    ).toBeGreaterThan(0.29);
  }
});

it('blocks the chosen fraction of links, as the tracer sees them', () => {
  const blocked = samples.filter(({ scenario }) => !summarizeLink(createTracedScenario(scenario)).los).length;
  expect(Math.abs(blocked - 60)).toBeLessThan(3 * Math.sqrt(200 * 0.3 * 0.7));
  for (const nlosFraction of [0, 1]) {
    const forced = parseRecipe(
      `extends: offices\npropagation: { reflections: 0, diffraction: false, diffuse: false }\nrandomOffice: { nlosShare: ${nlosFraction} }`,
    );
    for (let index = 0; index < 40; index++) {
      expect(summarizeLink(createTracedScenario(drawSample(forced, index).scenario)).los).toBe(
        nlosFraction === 0,
      );
    }
  }
});

it('gives four links a room, each with its own positions and noise', () => {
  const [first, second, , , fifth] = samples.map(({ scenario }) => scenario);
  expect([second.scene, second.propagation.seed]).toEqual([first.scene, first.propagation.seed]);
  expect(second.tx.position).not.toEqual(first.tx.position);
  expect(second.seed).not.toBe(first.seed);
  expect(fifth.scene).not.toEqual(first.scene);
  expect(new Set(samples.map(({ room }) => room)).size).toBe(50);
});

it('fits an exponent of 2 in free space, and tallies errors against both truths', () => {
  const free = parseRecipe(`tx: { position: [{ uniform: [2, 20] }, 0, 1] }
rx: { position: [0, 0, 1] }
sweep: { start: { choice: [58 GHz, 60 GHz] } }
propagation: { atmosphere: false }`);
  const tally = new DatasetTally();
  for (let index = 0; index < 10; index++) {
    const drawn = drawSample(free, index);
    tally.add({
      ...drawn,
      link: summarizeLink(createTracedScenario(drawn.scenario)),
      trueAsrDeg: [10, 20, null, 5],
      estimatedAsrDeg: [13, 16, 50, null],
      flagged: [0, 1, 0, 0],
      observed: {
        truth: {
          asrForwardDeg: [10, null],
          asrBackwardDeg: [20, 30],
          openForward: [false, false],
          openBackward: [false, true],
        },
        paper: { asrForwardDeg: [20, 90], asrBackwardDeg: [20, 50] },
        refined: {
          ...{ asrForwardDeg: [13, null], lowForwardDeg: [11, null], highForwardDeg: [15, null] },
          ...{ asrBackwardDeg: [16, null], lowBackwardDeg: [16, null], highBackwardDeg: [20, null] },
        },
      },
      trueType: [1, 3],
      estimatedType: [1, 2],
      trueDelaySpreadNs: [0, 0],
      warnings: [],
    });
  }
  const { los, errors, observed, confusion } = tally.statistics;
  expect(los.exponent).toBeCloseTo(2, 6);
  expect(los.shadowingDb).toBeCloseTo(0, 4);
  expect([errors.all.count, errors.unflagged.biasDeg, errors.flagged.biasDeg]).toEqual([20, 3, -4]);
  expect(errors.all.rmseDeg).toBeCloseTo(Math.sqrt(12.5), 9);
  expect(observed).toMatchObject({
    open: 10,
    paper: { runs: 30, withinFraction: 1 / 3, biasDeg: 10, coverageFraction: null },
    refined: { withinFraction: 2 / 3, missingFraction: 1 / 3, biasDeg: -0.5, coverageFraction: 0.5 },
  });
  // The 90° that the paper's estimator gives in outage stays out of its distribution.
  expect(observed.asrDeg.paper.at(-1)).toBeCloseTo(50, 1);
  expect(confusion).toEqual([
    [10, 0, 0],
    [0, 0, 0],
    [0, 10, 0],
  ]);
});

it('can block a link between the highest antennas of the shipped recipe, in every room', () => {
  const highest = parseRecipe(
    'extends: offices\nrandomOffice: { txHeight: 2, rxHeight: 1.7, nlosShare: 1, partitions: 1 }',
  );
  for (let room = 0; room < 100; room++) expect(() => drawSample(highest, 4 * room)).not.toThrow();
});
