import { distance, powerToDb, toRadians } from '@hornscan/core';
import { describe, expect, test } from 'vitest';
import { ituMaterial } from '../materials/itu.js';
import {
  CONDUCTOR,
  WAVELENGTH_M,
  box,
  freeSpace,
  gap,
  ground,
  room,
  stories,
  totalField,
  trace,
  wall,
} from '../testing/scenes.js';
import { transition } from './transition.js';

const FAR_M = 5000;
const TALL = [-FAR_M, FAR_M];

/** The edge is the z axis. */
const around = (azimuthDeg, radiusM, z = 0) => [
  radiusM * Math.cos(toRadians(azimuthDeg)),
  radiusM * Math.sin(toRadians(azimuthDeg)),
  z,
];
const blade = (azimuthDeg, material, thicknessM = 0.003, name = `blade ${azimuthDeg}`) =>
  wall(name, [0, 0], around(azimuthDeg, FAR_M).slice(0, 2), TALL, material, thicknessM);

/** The integral of e^(−jt²) from u to infinity, by Simpson's rule from 0 to u. */
function fresnelTail(u) {
  const steps = 4000;
  const tail = [Math.sqrt(Math.PI / 8), -Math.sqrt(Math.PI / 8)];
  for (let i = 0; i <= steps; i++) {
    const weight = ((i === 0 || i === steps ? 1 : i % 2 ? 4 : 2) * u) / (3 * steps);
    tail[0] -= weight * Math.cos(((i * u) / steps) ** 2);
    tail[1] += weight * Math.sin(((i * u) / steps) ** 2);
  }
  return tail;
}

/** e^(j·phase)·e^(jπ/4)/√π times that integral: 1 in the light, ½ on the boundary, 0 in the shadow. */
function halfPlaneWave(u, phaseRad) {
  const [re, im] = fresnelTail(u).map((value) => value / Math.sqrt(Math.PI));
  const [cos, sin] = [Math.cos(phaseRad + Math.PI / 4), Math.sin(phaseRad + Math.PI / 4)];
  return [re * cos - im * sin, re * sin + im * cos];
}

test.each([0, 0.01, 0.3, 1, 2.5, 6, 12])('the transition function at %d is its integral', (u) => {
  const { re, im } = transition(u);
  expect(
    gap(
      [re, im],
      halfPlaneWave(u, u * u).map((part) => 2 * part),
    ),
  ).toBeLessThan(3e-7);
});

describe('a conducting half-plane', () => {
  const screen = [blade(0, CONDUCTOR)];
  const relative = (txM, rxM, objects = screen) =>
    totalField(trace(objects, txM, rxM, { diffraction: true })).map(
      (value) => value / freeSpace(distance(txM, rxM)),
    );
  const levelsDb = (field) => [
    powerToDb(field[0] ** 2 + field[1] ** 2),
    powerToDb(field[6] ** 2 + field[7] ** 2),
  ];

  test('is −6 dB on the shadow boundary', () => {
    for (const levelDb of levelsDb(relative([0, 5, 0], [0, -5, 0])))
      expect(Math.abs(levelDb + 6.02)).toBeLessThan(0.1);
  });

  test.each([-3, -1.2, -0.5, 0.3, 1, 2.4, 4])('follows the knife-edge curve at ν = %d', (nu) => {
    const heightM = nu * Math.sqrt((WAVELENGTH_M * 25) / 2);
    const expectedDb = 2 * powerToDb(Math.hypot(...halfPlaneWave(nu * Math.sqrt(Math.PI / 2), 0)));
    for (const levelDb of levelsDb(relative([heightM, 50, 0], [heightM, -50, 0]))) {
      expect(Math.abs(levelDb - expectedDb)).toBeLessThan(0.2);
    }
  });

  test.each([10, 100, 119, 121, 200, 239, 241, 300, 355])(
    'has Sommerfeld’s field at %d°, soft and hard',
    (azimuthDeg) => {
      // A source 1 km off is a plane wave within four wavelengths of the edge.
      const radiusM = 4 * WAVELENGTH_M;
      const wave = (angleDeg) => {
        const angleRad = toRadians(angleDeg);
        return halfPlaneWave(
          -Math.sqrt(16 * Math.PI) * Math.cos(angleRad / 2),
          8 * Math.PI * Math.cos(angleRad),
        );
      };
      const [direct, image] = [wave(azimuthDeg - 60), wave(azimuthDeg + 60)];
      const field = relative(around(60, 1000), around(azimuthDeg, radiusM));
      expect(Math.hypot(field[0], field[1])).toBeCloseTo(gap(direct, image), 3);
      // The hard field is along H; E is then across each ray, and isotropic antennas add those with the sign of φ̂.
      expect(Math.hypot(field[6], field[7])).toBeCloseTo(
        gap(
          direct,
          image.map((part) => -part),
        ),
        3,
      );
    },
  );
});

test.each([100, 170, 260])(
  'a conducting right-angled wedge has Keller’s coefficient at %d°, away from boundaries',
  (azimuthDeg) => {
    const [txM, rxM] = [around(40, 30, 10), around(azimuthDeg, 30, -10)];
    const paths = trace([blade(0, CONDUCTOR), blade(270, CONDUCTOR)], txM, rxM, {
      diffraction: true,
      reflections: 0,
    });
    const path = paths.lengthM.findIndex((lengthM) => Math.abs(lengthM - 2 * Math.hypot(30, 10)) < 1e-6);
    const transfer = paths.transfer(60e9).subarray(8 * path);
    const [n, legM] = [1.5, Math.hypot(30, 10)];
    const part = (angleDeg) => 1 / (Math.cos(Math.PI / n) - Math.cos(toRadians(angleDeg) / n));
    const common = Math.sin(Math.PI / n) / (n * Math.sqrt((4 * Math.PI ** 2) / WAVELENGTH_M) * (30 / legM));
    const size = (sign) =>
      (Math.abs(common * (part(azimuthDeg - 40) + sign * part(azimuthDeg + 40))) * freeSpace(legM)) /
      Math.sqrt(2 * legM);
    expect(Math.hypot(transfer[0], transfer[1]) / size(-1)).toBeCloseTo(1, 3);
    expect(Math.hypot(transfer[6], transfer[7]) / size(1)).toBeCloseTo(1, 3);
  },
);

describe('the field is continuous', () => {
  const rough = ituMaterial('wood', { scattering: 0.6 });
  const corner = [blade(0, 'glass'), blade(270, 'wood')];

  /** The steps in the field from just before a boundary to on it and just past it, and the step without diffraction. */
  function steps(objects, txM, rxAt, options) {
    const fieldAt = (offset, diffraction) =>
      totalField(
        trace(objects, txM, rxAt(offset), { reflections: 2, transmission: true, ...options, diffraction }),
      );
    const offsets = [-3e-5, -2e-6, 0, 2e-6, 3e-5];
    const fields = offsets.map((offset) => fieldAt(offset, true));
    return {
      mended: Math.max(...fields.slice(1).map((field, i) => gap(field, fields[i]))),
      raw: gap(fieldAt(-3e-5, false), fieldAt(3e-5, false)),
    };
  }

  test.each([
    ['the shadow of metal', [blade(0, 'metal')], 60, 240],
    ['a reflection from metal', [blade(0, 'metal')], 60, 120],
    ['the shadow of glass', [blade(0, 'glass')], 60, 240],
    ['the shadow of glass, lit from behind', [blade(0, 'glass')], 290, 110],
    ['the shadow of opaque glass', [blade(0, 'glass')], 60, 240, { transmission: false }],
    ['a reflection from glass', [blade(0, 'glass')], 25, 155],
    ['a reflection straight back', [blade(0, 'glass')], 90, 90],
    [
      'a reflection from a rough face',
      [blade(0, rough)],
      60,
      120,
      { diffuse: true, tileAngleRad: 50, cutoffDb: 60 },
    ],
    ['the shadow of a corner', corner, 40, 220],
    ['the other shadow of a corner', corner, 250, 70],
    ['a reflection from a corner’s first face', corner, 40, 140],
    ['a reflection from its second face', corner, 130, 230],
    ['the change from one face to the other, behind a corner', corner, 120, 300],
    ['a reflection inside a corner', corner, 40, 320],
    ['the same, from inside', corner, 320, 40],
    ['a reflection in a hollow corner', [blade(0, 'concrete', 0.2), blade(135, 'glass')], 70, 110],
    ['a double reflection in a hollow corner', [blade(0, 'concrete', 0.2), blade(135, 'glass')], 20, 110],
    ['a reflection from a window’s frame', [blade(0, 'concrete', 0.2), blade(180, 'glass')], 50, 130],
    ['the shadow of a window’s frame', [blade(0, 'wood'), blade(180, 'glass')], 50, 230],
    ['the shadow of a metal frame', [blade(0, 'metal'), blade(180, 'glass')], 50, 230],
    ['the shadow of a metal frame on the other side', [blade(0, 'glass'), blade(180, 'metal')], 50, 230],
  ])('across %s', (_, objects, fromDeg, boundaryDeg, options) => {
    for (const riseM of [0, 3]) {
      const { mended, raw } = steps(
        objects,
        around(fromDeg, 3),
        (offset) => around(boundaryDeg + offset, 2, riseM),
        options,
      );
      expect(raw).toBeGreaterThan(0.003 * freeSpace(5));
      expect(mended).toBeLessThan(0.03 * raw);
    }
  });

  test.each([
    ['before', [-2, 0, 1], [2, 0, 3]],
    ['after', [2, 0, 3], [-2, 0, 1]],
  ])('across the shadow of a ray that reflects %s the edge', (_, txM, [x, y, z]) => {
    const objects = [ground(50), wall('fence', [0, -50], [0, 50], [0, 1], 'wood', 0.01)];
    const { mended, raw } = steps(objects, txM, (offset) => [x, y + 1, z + offset / 50]);
    expect(raw).toBeGreaterThan(0.03 * freeSpace(5));
    expect(mended).toBeLessThan(0.03 * raw);
  });

  test('across the shadow of a wooden cabinet', () => {
    const objects = [ground(9), box('cabinet', [0.25, 0, 1], [0.5, 1, 2], 'wood', 0.005)];
    const { mended, raw } = steps(objects, [-2, 1, 1.2], (offset) => [3, 0 + offset / 50, 1.5]);
    expect(raw).toBeGreaterThan(0.3 * freeSpace(5));
    expect(mended).toBeLessThan(0.03 * raw);
  });
});

describe('edges', () => {
  test('a box room has none that diffract, nor has a wall that is cut into pieces of one material', () => {
    expect(
      stories(trace([room([4, 5, 3])], [1, 1, 1], [3, 2, 2], { diffraction: true })).join(),
    ).not.toContain('diffraction');
    const paths = trace([blade(0, 'glass'), blade(180, 'glass')], [1, 1, 0], [0, 2, 0], {
      diffraction: true,
    });
    expect(paths.lengthM.filter((lengthM) => lengthM < 100)).toHaveLength(2);
  });

  test('one that is cut in two, or given twice, diffracts once', () => {
    const pieces = [
      wall('low', [0, 0], [FAR_M, 0], [-FAR_M, 0]),
      wall('high', [0, 0], [FAR_M, 0], [0, FAR_M]),
      wall('patch', [0, 0], [FAR_M, 0], [-1, 1]),
    ];
    const paths = trace(pieces, around(60, 3), around(300, 2), { diffraction: true });
    expect([...paths.lengthM.filter((lengthM) => lengthM < 100)]).toEqual([expect.closeTo(5, 9)]);
  });

  test('the cutoff drops weak diffracted paths, and never a specular one', () => {
    const objects = [blade(0, 'concrete', 0.1)];
    const traced = (cutoffDb) =>
      stories(
        trace(objects, around(60, 3), around(300, 2), { diffraction: true, transmission: true, cutoffDb }),
      );
    expect(traced(60).slice(0, 2)).toEqual(['transmission blade 0', 'diffraction blade 0']);
    expect(traced(20)).toEqual(['transmission blade 0']);
  });
});
