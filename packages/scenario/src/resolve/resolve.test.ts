import { InputError } from '@hornscan/core';
import { DEFAULT_IMPAIRMENTS, NO_IMPAIRMENTS } from '@hornscan/instruments';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PRESET_NAMES, presetText } from '../presets/presets.js';
import { scanAzimuthsDeg } from '../schema/scan.js';
import { ENDS, parse, refusal } from '../testing/scenarios.js';
import { scenarioToYaml, withSetting, withSettings } from './edit.js';
import { parseScenario, presetScenario, resolveScenario } from './resolve.js';

describe('a scenario', () => {
  it("defaults to empty space and the paper's equipment", () => {
    expect(parse(ENDS)).toMatchObject({
      format: 1,
      seed: 1,
      scene: { objects: [] },
      tx: { antenna: { type: 'horn' }, polarization: 'vertical' },
      sweep: { start: 59e9, stop: 61e9, points: 401, ifBandwidth: 1000, power: 13 },
      scan: { rotate: 'tx', start: 0, stop: 355, step: 5 },
      impairments: DEFAULT_IMPAIRMENTS,
      analysis: { window: 3, asl: 0.8 },
    });
  });

  it('reads quantities with units', () => {
    const scenario = parse(
      'tx: { position: [150 cm, 2 ft, 1600mm] }\nrx: { position: [0, 0, 1] }\nsweep: { start: 59.1 GHz, power: 100 mW }\nscan: { step: 2.5° }',
    );
    expect(scenario.tx.position).toEqual([1.5, 0.6096, 1.6]);
    expect(scenario).toMatchObject({ sweep: { start: 59.1e9, power: 20 }, scan: { step: 2.5, stop: 357.5 } });
  });

  it.each(PRESET_NAMES)('survives JSON and YAML: %s', (name) => {
    const scenario = presetScenario(name);
    expect(parseScenario(presetText(name))).toStrictEqual(scenario);
    expect(parseScenario(JSON.stringify(scenario))).toStrictEqual(scenario);
    expect(parseScenario(scenarioToYaml(scenario))).toStrictEqual(scenario);
    expect(resolveScenario({ extends: name })).toStrictEqual(scenario);
  });

  it('survives both with a large mesh, and still gives the line of a fault', () => {
    const vertices = Array.from({ length: 90_000 }, (_, index) => 10 + index / 7);
    const mesh = { parts: [{ vertices, faces: [0, 1, 2] }] };
    const scenario = parse(`${ENDS}scene: { objects: [{ mesh: m.obj, material: wood }] }`, { 'm.obj': mesh });
    expect(parseScenario(scenarioToYaml(scenario))).toEqual(scenario);
    expect(refusal(`{\n"$schema": "${'x'.repeat(200_000)}",\n"extends": "office",\n"sed": 1}`)).toMatch(
      /^a.yaml line 4: sed:/,
    );
  });

  it('scans up to the stop, in exact decimals', () => {
    const azimuths = (scan) => [...scanAzimuthsDeg(parse(`${ENDS}scan: ${scan}`))];
    expect(azimuths('{ start: -0.2, stop: 0.3, step: 0.1 }')).toEqual([-0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(azimuths('{ step: 100 }')).toEqual([0, 100, 200, 300]);
    expect(azimuths('{ start: 10, stop: 10 }')).toEqual([10]);
  });

  it.each([
    ['a byte-order mark and CRLF', `\ufeff${ENDS.replaceAll('\n', '\r\n')}`],
    ['no-break spaces', ENDS.replaceAll(' ', '\u00a0')],
    ['a code fence', `\`\`\`yaml\n${ENDS}\`\`\`\n`],
    ['lists without spaces', ENDS.replaceAll(', ', ',')],
    ['empty sections', `${ENDS}sweep:\n  # points: 5\nscene:\n`],
    [
      'anchors and merge keys',
      'tx: &end { position: [1, 1, 1.5] }\nrx: { <<: *end, position: [2, 1.5, 1.5] }',
    ],
    ['YAML 1.1 words', `${ENDS}propagation: { diffuse: yes, atmosphere: ON }\nscan: { rotate: TX }`],
    [
      'JSON with comments, tabs and a last comma',
      '// Mine\n{\n\t"tx": {"position": [1, 1, 1.5]}, /* 2 */\n\t"rx": {"position": [2, 1.5, 1.5]}, // "3"\n}',
    ],
  ])('reads the same with %s', (_, text) => {
    expect(parse(text)).toEqual(parse(ENDS));
  });

  it('is read or refused cleanly, however it is damaged', () => {
    const text = presetText('corridor').replace(/#.*/g, '');
    const junk = fc.constantFrom(
      '',
      '[',
      '{',
      ':',
      ',',
      '- ',
      '\n',
      '"',
      '&a',
      '*a',
      '? ',
      '!x',
      '~',
      '-1',
      '1e999',
      'none',
      '[]',
      '{}',
    );
    const property = fc.property(fc.nat(text.length), fc.nat(8), junk, (at, length, insert) => {
      try {
        const scenario = parse(text.slice(0, at) + insert + text.slice(at + length));
        expect(resolveScenario(JSON.parse(JSON.stringify(scenario)))).toStrictEqual(scenario);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^a\.yaml.*\n.+$/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });
});

describe('extends', () => {
  const base = `${ENDS}seed: 4
scene:
  room: { size: [5, 4, 3], walls: { base: wood }, doors: [{ from: [0, 1], to: [0, 2] }, { from: [5, 1], to: [5, 2] }] }
  objects:
    - { name: desk, box: { center: [3, 3, 0.5], size: [1, 1, 1] }, material: wood }
    - { name: Ann, person: { position: [4, 1] } }
scan: { start: 0, stop: 355, step: 5 }
impairments: none`;
  const child = (text) => parse(`extends: b.yaml\n${text}`, { 'b.yaml': base });

  it('merges sections key by key, and replaces lists', () => {
    expect(child('tx: { polarization: horizontal }\nscene: { objects: [] }')).toMatchObject({
      seed: 4,
      tx: { position: [1, 1, 1.5], polarization: 'horizontal' },
      scene: { room: { size: [5, 4, 3] }, objects: [] },
    });
  });

  it('adds and removes objects', () => {
    const { scene } = child('scene: { remove: [desk], add: [{ name: Bo, person: { position: [3, 3] } }] }');
    expect(scene.objects.map(({ name }) => name)).toEqual(['Ann', 'Bo']);
    expect(refusal('extends: b.yaml\nscene:\n  remove: [dsek]', { 'b.yaml': base })).toMatch(
      /line 3: scene.remove\[0\].*\nDid you mean "desk"/,
    );
  });

  it('starts an antenna afresh when its type is given, and drops what a horn cannot keep', () => {
    const antenna = (text) => parse(`extends: corridor\ntx: { antenna: ${text} }`).tx.antenna;
    expect(antenna('{ type: Isotropic }')).toEqual({ type: 'isotropic' });
    expect(antenna('dipole')).toEqual({ type: 'dipole' });
    expect(antenna('{ backLobe: -50 }')).toEqual({ type: 'horn', gain: 25, backLobe: -50 });
    expect(antenna('{ beamwidth: 30, backLobe: -50 }')).toEqual({
      type: 'horn',
      beamwidth: 30,
      backLobe: -50,
    });
  });

  it('keeps a full circle full, and a sector as it is', () => {
    expect(child('scan: { step: 1 }').scan.stop).toBe(359);
    expect(child('scan: { start: -180 }').scan.stop).toBe(175);
    expect(withSetting(child('scan: { stop: 90 }'), 'scan.step', 1).scan.stop).toBe(90);
  });

  it('switches one impairment on over none', () => {
    expect(child('impairments: { backlash: 1 }').impairments).toEqual({ ...NO_IMPAIRMENTS, backlash: 1 });
  });

  it('keeps the height and the doors that still fit when the room changes shape', () => {
    const { room } = child(
      'scene: { room: { outline: [[0, 0], [6, 0], [6, 4], [0, 4]], walls: { permittivity: 3, conductivity: 1 } } }',
    ).scene;
    expect(room).toMatchObject({ height: 3, doors: [{ from: [0, 1] }] });
    expect(room.walls).toEqual({ permittivity: 3, conductivity: 1 });
    expect(child('scene: { room: none }').scene).not.toHaveProperty('room');
  });

  it('names the file that holds the fault', () => {
    expect(refusal('extends: b.yaml', { 'b.yaml': `${ENDS}seed: -1` })).toMatch(
      /^a.yaml, inheriting b.yaml line 3: seed:/,
    );
    expect(
      refusal('extends: b.yaml\nscene:\n  add:\n    - person: { position: [1] }', { 'b.yaml': base }),
    ).toMatch(/^a.yaml line 4: scene.add\[0\].person.position:/);
    expect(refusal('extends: b.yaml\nscene: { room: { size: [1.5, 4, 3] } }', { 'b.yaml': base })).toMatch(
      /^a.yaml line 2: scene.room.size: Rx .* outside/,
    );
  });

  it('refuses a cycle', () => {
    expect(refusal('extends: b.yaml', { 'b.yaml': '\nextends: a.yaml' })).toContain(
      'b.yaml line 2: extends: These files extend each other: a.yaml → b.yaml → a.yaml.',
    );
  });
});

describe('withSetting', () => {
  const cubicles = presetScenario('cubicles');

  it('changes one value, and leaves the original alone', () => {
    expect(withSetting(cubicles, 'sweep.ifBandwidth', '10 kHz')).toEqual({
      ...cubicles,
      sweep: { ...cubicles.sweep, ifBandwidth: 1e4 },
    });
    expect(withSetting(cubicles, 'tx.position[2]', 2).tx.position).toEqual([3.3, 1.1, 2]);
    expect(withSetting(cubicles, 'scene.objects.lockers.box.yaw', 5).scene.objects[11].box).toEqual({
      ...cubicles.scene.objects[11].box,
      yaw: 5,
    });
    expect(cubicles).toEqual(presetScenario('cubicles'));
  });

  it('changes several at once', () => {
    expect(withSettings(cubicles, { 'sweep.start': 70e9, 'sweep.stop': 72e9 }).sweep).toMatchObject({
      start: 70e9,
      stop: 72e9,
    });
  });

  it.each([
    ['sweep.ifBandwith', 'Did you mean "ifBandwidth"'],
    ['scene.objects.locker.material', 'Did you mean "lockers"'],
    ['tx.position.3', 'has no entry'],
    ['sweep..points', 'not the name of a setting'],
    ['__proto__.seed', 'This key is unknown'],
  ])('refuses %s', (key, words) => {
    expect(() => withSetting(cubicles, key, 1)).toThrow(words);
  });
});
