import { describe, expect, it } from 'vitest';
import { ENDS, areaOf, parse, refusal } from '../testing/scenarios.js';
import { buildScene } from './build-scene.js';
import { floorPlan } from './floor-plan.js';

const objectsOf = (scene, files = {}) =>
  Object.fromEntries(
    buildScene(parse(`${ENDS}scene: ${scene}`, files)).objects.map((object) => [object.name, object]),
  );
const areas = (scene) =>
  Object.fromEntries(
    Object.values(objectsOf(scene)).map((object) => [object.name, Number(areaOf(object).toFixed(9))]),
  );

describe('a floor plan', () => {
  it.each([
    '[[0, 0], [6, 0], [6, 2], [3, 2], [3, 5], [0, 5]]',
    '[[0, 0], [0, 5], [3, 5], [3, 2], [6, 2], [6, 0], [0, 0]]',
  ])('fills an L and not its notch: %s', (outline) => {
    const { floor, ceiling, ...walls } = areas(`{ room: { outline: ${outline}, height: 3 } }`);
    expect([floor, ceiling]).toEqual([21, 21]);
    expect(Object.values(walls).sort((a, b) => a - b)).toEqual([6, 9, 9, 9, 15, 18]);
  });

  it('cuts doors, windows and panels out of their wall', () => {
    const room = `{ size: [5, 4, 3], panels: [{ from: [0, 0], to: [3, 0], material: glass }], doors: [{ from: [2, 0], to: [1, 0], top: 2 }],
      windows: [{ from: [2.5, 0], to: [4.5, 0], bottom: 1, top: 2 }, { from: [5, 1], to: [5, 2], bottom: 1, top: 3, material: none }] }`;
    expect(areas(`{ room: ${room} }`)).toEqual({
      floor: 20,
      ceiling: 20,
      'south wall': 4.5,
      'panel 1': 6.5,
      'door 1': 2,
      'window 1': 2,
      'east wall': 10,
      'north wall': 15,
      'west wall': 12,
    });
  });

  it('sets a roughly typed door into a slanting interior wall, which reaches the ceiling', () => {
    const wall = '{ from: [3, 0], to: [6, 4], doors: [{ from: [3.604, 0.797], to: [4.2, 1.6], top: 2 }] }';
    const found = areas(
      `{ room: { size: [6, 4, 3] }, objects: [{ wall: ${wall}, material: plasterboard }] }`,
    );
    expect([found['partition 1'], found['door 1']]).toEqual([13, 2]);
  });

  it('is drawn from above', () => {
    const plan = floorPlan(
      parse(`${ENDS}scene:
  room: { size: [5, 4, 3], doors: [{ from: [0, 1], to: [0, 2] }] }
  objects: [{ person: { position: [4, 1] } }, { name: desk, box: { center: [3, 3, 0.4], size: [2, 1, 0.8], yaw: 90 }, material: wood }]`),
    );
    expect(plan.boundsM).toEqual({ min: [0, 0], max: [5, 4] });
    expect(plan.shapes.map(({ role }) => role)).toEqual([
      'wall',
      'wall',
      'wall',
      'wall',
      'door',
      'furniture',
      'person',
    ]);
    expect(plan.shapes[5]).toMatchObject({
      name: 'desk',
      material: 'wood',
      closed: true,
      topM: 0.8,
      objectIndex: 1,
    });
    expect(plan.shapes[5].outlineM[0]).toEqual([3.5, 2]);
  });
});

describe('materials', () => {
  it('are custom, roughened or changed throughout', () => {
    const objects =
      objectsOf(`{ materials: { constructor: { permittivity: 2.5, conductivity: 20 mS/m }, Concrete: { scattering: 0.9, thickness: 0.3 } },
      room: { size: [5, 4, 3], floor: constructor, ceiling: { base: metal, scattering: 0.5 }, wallThickness: 15 cm, doors: [{ from: [0, 1], to: [0, 2], material: concrete }] } }`);
    expect(objects.floor).toMatchObject({
      thicknessM: 0.1,
      material: { name: 'constructor', relativePermittivity: 2.5, conductivitySPerM: 0.02, scattering: 0 },
    });
    expect(objects.ceiling).toMatchObject({
      thicknessM: 0.002,
      material: { name: 'metal', scattering: 0.5 },
    });
    expect(objects['north wall']).toMatchObject({
      thicknessM: 0.15,
      material: { relativePermittivity: 5.24, scattering: 0.9 },
    });
    expect(objects['door 1'].thicknessM).toBe(0.3);
  });
});

describe('a mesh', () => {
  const triangle = { vertices: [1000, 2000, 3000, 0, 0, 0, -500, 0, 0], faces: [0, 1, 2] };
  const files = {
    'one.obj': { units: 'mm', parts: [{ name: 'a', ...triangle }] },
    'many.xml': {
      units: 'mm',
      parts: [
        { name: 'pane', materialName: 'itu_Glass.001', ...triangle },
        {
          name: 'wall',
          materialName: 'own',
          material: { permittivity: 4, conductivity: 1, thickness: 0.07 },
          ...triangle,
        },
        {
          name: 'lawn',
          materialName: 'itu_wet_ground',
          material: { base: 'wet_ground', thickness: 0.5 },
          ...triangle,
        },
      ],
    },
  };
  const meshObjects = (keys) => objectsOf(`{ objects: [{ ${keys} }] }`, files);

  it.each([
    ['', [1, 2, 3]],
    ['units: cm, scale: 0.5', [5, 10, 15]],
    ['up: y', [1, -3, 2]],
    ['up: y, yaw: 90, position: [10, 20, 30]', [13, 21, 32]],
  ])('is placed by "%s"', (keys, expected) => {
    const corner = meshObjects(`mesh: one.obj, material: wood, ${keys}`).a.trianglesM.slice(0, 3);
    expect([...corner]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  it("takes materials from the scenario, then from the file's definitions and names", () => {
    const slabs = (keys) =>
      Object.values(meshObjects(`mesh: many.xml, ${keys}`)).map(({ material, thicknessM }) => [
        material.relativePermittivity,
        thicknessM,
      ]);
    expect(slabs('materials: { lawn: none }')).toEqual([
      [6.31, 0.006],
      [4, 0.07],
    ]);
    expect(slabs('material: wood, materials: { own: { base: concrete, thickness: 0.4 } }')).toEqual([
      [1.99, 0.03],
      [5.24, 0.4],
      [1.99, 0.5],
    ]);
  });

  it('names the groups that lack a material, and those that it has', () => {
    const refuse = (keys) => refusal(`${ENDS}scene: { objects: [{ mesh: many.xml, ${keys} }] }`, files);
    expect(refuse('')).toContain('line 3: scene.objects[0].mesh: No material is known for itu_wet_ground.');
    expect(refuse('materials: { lwan: wood }')).toContain('Did you mean "lawn"?');
  });

  it('is drawn by its creases, not its triangles', () => {
    const vertices = [3, 3, 0.7, 5, 3, 0.7, 5, 4, 0.7, 3, 4, 0.7];
    const scenario = parse(`${ENDS}scene: { objects: [{ mesh: t.obj, material: wood }] }`, {
      't.obj': { parts: [{ vertices, faces: [0, 1, 2, 0, 2, 3] }] },
    });
    const lengths = floorPlan(scenario).shapes.map(({ outlineM: [a, b] }) =>
      Math.hypot(a[0] - b[0], a[1] - b[1]),
    );
    expect(lengths).toEqual([2, 2, 1, 1]);
  });
});

it.each([
  ['size: [0.1, 4, 3] }, material: concrete', 0.05],
  ['size: [1, 1, 0.004] }, material: glass', 0.002],
  ['size: [1, 1, 1] }, material: wood', 0.03],
  ['size: [0.1, 4, 3] }, material: concrete, thickness: 0.2', 0.2],
  ['size: [0.1, 4, 3] }, material: { base: concrete, thickness: 0.2 }', 0.2],
])('a box holds no more material than it has space for, unless told: %s', (keys, thicknessM) => {
  const objects = objectsOf(`{ objects: [{ box: { center: [20, 20, 2], ${keys} }] }`);
  expect(objects['box 1'].thicknessM).toBe(thicknessM);
});

it('refuses meshes that the tracer would refuse', () => {
  const mesh = { parts: [{ faces: new Uint32Array(3 * 500_001) }] };
  expect(() => buildScene({ scene: { materials: {}, objects: [{ mesh }] } })).toThrow('the limit is 500,000');
});
