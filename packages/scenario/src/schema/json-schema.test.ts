import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { PRESET_NAMES, presetText } from '../presets/presets.js';
import { presetScenario } from '../resolve/resolve.js';
import { scenarioJsonSchema } from './json-schema.js';

describe('the JSON Schema', () => {
  const schema = scenarioJsonSchema();
  const isValid = new Ajv().compile(schema);

  it.each(PRESET_NAMES)('accepts %s, as written and as resolved', (name) => {
    expect(isValid(parseYaml(presetText(name)))).toBe(true);
    expect(isValid(presetScenario(name))).toBe(true);
  });

  it.each([
    [
      '{ extends: office, tx: { antenna: dipole }, rx: { antenna: { file: a.csv } }, impairments: none }',
      true,
    ],
    [
      '{ extends: a.yaml, scene: { remove: [desk], add: [{ mesh: a.obj, materials: { a: { base: wood } } }] } }',
      true,
    ],
    ['{ sweep: { ifBandwith: 1 } }', false],
    ['{ sweep: { points: 1.5 } }', false],
    ['{ scene: { objects: [{ box: { center: [1, 2], size: [1, 1, 1] }, material: wood }] } }', false],
    ['{ tx: { antenna: { type: hron } } }', false],
  ])('judges %s', (text, verdict) => {
    expect(isValid(parseYaml(text))).toBe(verdict);
  });

  it('describes every key', () => {
    const bare = [];
    JSON.stringify(schema, (key, value) => {
      if (key === 'properties') bare.push(...Object.keys(value).filter((name) => !value[name].description));
      return value;
    });
    expect(bare).toEqual([]);
    expect(schema.properties.sweep.properties.points.default).toBe(401);
  });
});
