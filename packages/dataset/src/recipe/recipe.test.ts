import { mean, std } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { drawSample, probeRecipe } from '../samples/draw-sample.js';
import { parseRecipe } from './recipe.js';

const LINK = 'tx: { position: [3, 0, 1] }\nrx: { position: [0, 0, 1] }\n';
const samples = (text, count) => {
  const recipe = parseRecipe(text);
  return Array.from({ length: count }, (_, index) => drawSample(recipe, index));
};
const draws = (distribution, count = 4000) => {
  const { template } = parseRecipe(`value: ${distribution}`);
  return Array.from({ length: count }, (_, index) => template.draw(1, index).data.value);
};

describe('distributions', () => {
  it('uniform has the mean and spread of its range', () => {
    const values = draws('{ uniform: [2, 8] }');
    expect(Math.abs(mean(values) - 5)).toBeLessThan((4 * Math.sqrt(3)) / Math.sqrt(4000));
    expect(std(values)).toBeCloseTo(Math.sqrt(3), 1);
  });

  it('whole numbers include both ends, equally often', () => {
    const values = draws('{ uniform: [1, 3], whole: true }');
    for (const value of [1, 2, 3])
      expect(values.filter((x) => x === value).length / 4000).toBeCloseTo(1 / 3, 1);
    expect(new Set(values).size).toBe(3);
  });

  it('logUniform has its median at the geometric mean, across units', () => {
    const values = draws('{ logUniform: [100 Hz, 10 kHz] }');
    expect(values.every((value) => value.endsWith(' Hz'))).toBe(true);
    expect(values.filter((value) => parseFloat(value) < 1000).length / 4000).toBeCloseTo(0.5, 1);
  });

  it('normal is drawn again beyond a limit, which gives the half-normal mean', () => {
    expect(std(draws('{ normal: [10, 2] }'))).toBeCloseTo(2, 1);
    expect(mean(draws('{ normal: [0, 1], min: 0 }'))).toBeCloseTo(Math.sqrt(2 / Math.PI), 1);
  });

  it('choice follows its weights, and may hold distributions', () => {
    const values = draws('{ choice: [a, { uniform: [1, 2] }, never], weights: [3, 1, 0] }');
    expect(values.filter((value) => value === 'a').length / 4000).toBeCloseTo(0.75, 1);
    expect(values.every((value) => value === 'a' || (value >= 1 && value <= 2))).toBe(true);
  });

  it.each([1, 2, 4])('grids cover every combination, with %i links a room', (links) => {
    const text = `${LINK}dataset: { linksPerRoom: ${links} }
scene: { objects: [{ person: { position: [1, { grid: [1, 2] }] } }] }
sweep: { points: { grid: [101, 201, 401] } }
scan: { step: { grid: [5, 10] } }`;
    const drawn = samples(text, parseRecipe(text).template.gridSamples);
    const combination = ({ scenario: { scene, sweep, scan } }) =>
      [scene.objects[0].person.position, sweep.points, scan.step].join();
    expect(new Set(drawn.map(combination)).size).toBe(12);
  });
});

it('leaves the other draws alone when a distribution is added', () => {
  const power = (extra) =>
    samples(`${LINK}sweep: { ${extra} power: { uniform: [0 dBm, 13 dBm] } }`, 5).map(
      ({ scenario }) => scenario.sweep.power,
    );
  expect(power('averages: { choice: [1, 2] },')).toEqual(power(''));
  expect(new Set(power('')).size).toBe(5);
});

it('keeps a room in one split, however often it comes up and whatever it is made of', () => {
  const drawn = samples(
    `${LINK}dataset: { splits: { train: 1, test: 1 } }
scene:
  objects:
    - { box: { center: [1, { uniform: [2, 13], whole: true }, 1], size: [1, 1, 1] }, material: { choice: [wood, metal] } }
    - { person: { position: [{ uniform: [0, 3] }, -2] } }`,
    100,
  );
  const places = ({ scenario, split }) => `${scenario.scene.objects[0].box.center[1]} ${split}`;
  expect(new Set(drawn.map(places)).size).toBe(12);
  expect(new Set(drawn.map(({ split }) => split))).toEqual(new Set(['train', 'test']));
});

it('extends the shipped recipe, replacing a distribution whole', () => {
  const [{ scenario, drawn }] = samples(
    'extends: offices\nrandomOffice: { length: { choice: [9] }, width: 6 }',
    1,
  );
  expect(scenario.scene.room.size.slice(0, 2)).toEqual([9, 6]);
  expect(drawn['randomOffice.height']).toBe(scenario.scene.room.size[2]);
});

it('scans the full circle of the shipped recipe at any step', () => {
  const drawn = samples('extends: offices\nscan: { step: { grid: [1, 2, 5] } }', 3);
  expect(drawn.map(({ scenario }) => scenario.scan.stop)).toEqual([359, 358, 355]);
});

it("extends a scenario's file, and says that it cannot extend a recipe's", () => {
  const extending = (text) =>
    parseRecipe('extends: base.yaml', { assets: { scenario: (fileName) => ({ text, fileName }) } });
  expect(drawSample(extending(LINK), 0).scenario.tx.position).toEqual([3, 0, 1]);
  for (const text of ['extends: offices', 'randomOffice: {}', 'tx: { position: [{ grid: [1, 2] }, 0, 1] }'])
    expect(() => extending(text)).toThrow(/line 1: extends: base.yaml is a recipe/);
});

it.each([
  [`${LINK}sweep: { power: { unifrom: [1, 5] } }`, /line 3: sweep.power.*\nDid you mean "uniform"/],
  [`${LINK}sweep: { power: { log_uniform: [1, 5] } }`, /Did you mean "logUniform"/],
  [`${LINK}sweep: { power: { logNormal: [1, 5] } }`, /not a distribution.\nThe distributions are/],
  [`${LINK}sweep: { power: { uniform: [1, 5], normal: [1, 2] } }`, /Keep one of the two/],
  [
    `${LINK}sweep: { power: { uniform: [5, 1] } }`,
    /recipe line 3: sweep.power: uniform runs from 5 down to 1/,
  ],
  [`${LINK}sweep: { power: { uniform: [1 mW, 13 dBm] } }`, /line 3.*different units/],
  [`${LINK}sweep: { power: { uniform: [1 m, 2 m] } }`, /line 3: sweep.power.*dBm/],
  [`${LINK}sweep: { power: { logUniform: [0, 1] } }`, /cannot start at 0/],
  [`${LINK}sweep: { power: { choice: [1, 2], weight: [1, 1] } }`, /Did you mean "?weights/],
  [`${LINK}sweep: { power: { choice: [1, 2], weights: [1] } }`, /weights do not fit/],
  [`${LINK}sweep: { power: { normal: [0, 1], min: 9 } }`, /Hardly any/],
  [`${LINK}format: { choice: [1] }`, /same for the whole dataset/],
  [`${LINK}dataset: { linksPerRom: 2 }`, /line 3.*\n.*linksPerRoom/],
  [`${LINK}dataset: { splits: { train: 0 } }`, /Every fraction is 0/],
  [`${LINK}randomOffice: {}`, /tx.position: randomOffice draws this/],
  ['randomOffice:\n  desks: 60', /line 2: randomOffice.desks: .*no place for desk \d+ of 60/],
  [
    'randomOffice: { partitions: 0, cabinets: 0, screens: 0, nlosShare: 1 }',
    /nlosShare.*without a line of sight/,
  ],
  ['randomOffice: { txHeight: 3 }', /does not fit under a ceiling/],
  ['[1, 2]', /not a recipe/],
])('refuses %j', (text, message) => expect(() => probeRecipe(parseRecipe(text))).toThrow(message));

it('lists drawn quantities as plain numbers', () => {
  const sweep = 'sweep: { ifBandwidth: { choice: [2 kHz] }, power: { uniform: [10 mW, 10 mW] } }';
  const [{ drawn }] = samples(`${LINK}${sweep}\nscan: { rotate: { choice: [rx] } }`, 1);
  expect(drawn).toEqual({ 'sweep.ifBandwidth': 2000, 'sweep.power': 10, 'scan.rotate': 'rx' });
});
