import { InputError } from '@hornscan/core';
import { Document, isScalar, visit } from 'yaml';
import { KeyError, type KeyPath } from '../document/places.js';
import { isSection, type Section } from '../document/section.js';
import { shown, suggestion } from '../document/wording.js';
import type { Scenario } from '../schema/scenario.js';
import { merge } from './merge.js';
import { resolveScenario } from './resolve.js';

/**
 * A copy with one setting changed, and checked. The key is dotted, such as `sweep.ifBandwidth`, `tx.position[0]` or
 * `scene.objects.cabinet.material`, and the value is as a file would give it. It merges as `extends` does.
 */
export function withSetting(scenario: Scenario, key: string, value: unknown): Scenario {
  return withSettings(scenario, { [key]: value });
}

/** Several settings at once, for those that are valid only together, such as a sweep's start and stop. */
export function withSettings(scenario: Scenario, settings: Readonly<Record<string, unknown>>): Scenario {
  let data: Section = scenario;
  for (const [key, value] of Object.entries(settings)) {
    if (!/^[^.[\]]+(\.[^.[\]]+|\[\d+\])*$/.test(key)) {
      throw new InputError(
        `${shown(key)} is not the name of a setting.`,
        'Join its keys with dots, as in sweep.ifBandwidth.',
      );
    }
    data = merge(data, change(data, key.replace(/\[(\d+)\]/g, '.$1').split('.'), value, []) as Section);
  }
  return resolveScenario(data);
}

/** What a file that extends `current` would say to set the key. Lists are replaced whole, so they are copied. */
function change(current: unknown, keys: readonly string[], value: unknown, path: KeyPath): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  if (!Array.isArray(current)) {
    const inner = isSection(current) && Object.hasOwn(current, key) ? current[key] : undefined;
    return { [key]: change(inner, rest, value, [...path, key]) };
  }
  const index = indexIn(current, key, path);
  const entry: unknown = current[index];
  const changed = change(entry, rest, value, [...path, index]);
  return current.with(
    index,
    rest.length > 0 && isSection(entry) && isSection(changed) ? merge(entry, changed, 'entry') : changed,
  );
}

function indexIn(list: readonly unknown[], key: string, path: KeyPath): number {
  const names = list.map((entry) => (isSection(entry) && typeof entry.name === 'string' ? entry.name : ''));
  const index = /^\d+$/.test(key) ? Number(key) : names.indexOf(key);
  if (index >= 0 && index < list.length) return index;
  const cure = `${suggestion(key, names.filter(Boolean))}Give an entry's name, or its number counted from 0.`;
  throw new KeyError(path, `This list of ${list.length} has no entry ${shown(key)}.`, cure);
}

/** Beyond this, as with a large inlined mesh, YAML is slow to write and to read. */
const LONGEST_YAML_SOURCE = 500_000;

/** Text that reads back as the same scenario. A very large one is written in JSON, which is YAML too. */
export function scenarioToYaml(scenario: Scenario): string {
  const json = JSON.stringify(scenario);
  if (json.length > LONGEST_YAML_SOURCE) return `${json}\n`;
  const document = new Document(JSON.parse(json));
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
    Pair(_, { key, value }) {
      if (isScalar(key) && ['box', 'person'].includes(String(key.value)))
        Object.assign(value as object, { flow: true });
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === 'number' && scalar.value >= 1e6 && scalar.value % 1e5 === 0)
        scalar.format = 'EXP';
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 110 });
}
