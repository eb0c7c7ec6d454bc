import { InputError } from '@hornscan/core';
import { SCENARIO_FORMAT, SCENARIO_LIMITS } from '../document/limits.js';
import { atKey, copySection, KeyError, locate } from '../document/places.js';
import { readText } from '../document/read-text.js';
import { isSection, type Section } from '../document/section.js';
import { shown, suggestion } from '../document/wording.js';
import { isPresetName, PRESET_NAMES, presetText } from '../presets/presets.js';
import { spellOutAntennas } from './antenna-shorthand.js';
import { inlineFiles, type ScenarioAssets } from './assets.js';
import { editObjects, merge } from './merge.js';

/** Where a scenario's data came from. */
export interface Source {
  readonly fileName?: string;
  readonly assets?: ScenarioAssets;
}

/** A heading with nothing under it, as when its keys are commented out, changes nothing. */
const MAY_BE_EMPTY = ['scene', 'tx', 'rx', 'propagation', 'sweep', 'scan', 'analysis'];

const presetData = new Map<string, Section>();

/** Runs `work`, and gives any fault at a key of `data` its file and line. */
export function locating<T>(data: unknown, fileName: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof KeyError ? locate(error, data, fileName) : error;
  }
}

/** One section of data that needs no other file: `extends` is merged, and meshes and patterns are inlined. */
export function flatten(data: unknown, { fileName, assets }: Source, chain: readonly string[] = []): Section {
  return locating(data, fileName, () => {
    if (!isSection(data)) {
      const problem =
        data === null || data === undefined ? 'The scenario is empty.' : `${shown(data)} is not a scenario.`;
      throw new KeyError(
        [],
        problem,
        'A scenario is made of "key: value" lines. Run `hornscan init` for one to edit.',
      );
    }
    refuseNewerFormat(data.format);
    refuseRecipe(data);
    const empty = MAY_BE_EMPTY.filter((key) => data[key] === null);
    const own = spellOutAntennas(copySection(data, ['extends', '$schema', ...empty]));
    const inlined = assets ? inlineFiles(own, fileName ?? '', assets) : own;
    if (data.extends === undefined) return editObjects(inlined);
    return editObjects(
      merge(inherited(data.extends, { fileName, assets }, [...chain, fileName ?? '']), inlined),
    );
  });
}

/** This comes before all else, since a newer format may have keys that are unknown here. */
function refuseNewerFormat(format: unknown): void {
  if (!(Number(format) > SCENARIO_FORMAT)) return;
  const problem = `This scenario is of format ${Number(format)}, and this hornscan reads up to format ${SCENARIO_FORMAT}.`;
  throw new KeyError(['format'], problem, 'Install a newer hornscan.');
}

function refuseRecipe(data: Section): void {
  const key = ['dataset', 'randomOffice'].find((name) => Object.hasOwn(data, name));
  if (key)
    throw new KeyError(
      [key],
      'This key makes the file a recipe, not a scenario.',
      'Give it to `hornscan dataset`.',
    );
}

function inherited(name: unknown, { fileName = '', assets }: Source, chain: readonly string[]): Section {
  if (typeof name === 'string' && isPresetName(name)) return flattenedPreset(name);
  const parent = atKey(['extends'], () => {
    if (typeof name !== 'string' || !assets || !/[./\\]/.test(name))
      throw unknownParent(name, assets !== undefined);
    const file = assets.scenario(name, fileName);
    if (chain.includes(file.fileName)) {
      throw new InputError(
        `These files extend each other: ${[...chain, file.fileName].join(' → ')}.`,
        'Remove one of the links.',
      );
    }
    if (chain.length <= SCENARIO_LIMITS.extendsDepth) return file;
    throw new InputError(
      `More than ${SCENARIO_LIMITS.extendsDepth} files extend one another.`,
      'Join some of them.',
    );
  });
  return flatten(readText(parent.text, parent.fileName), { fileName: parent.fileName, assets }, chain);
}

function unknownParent(name: unknown, canOpenFiles: boolean): InputError {
  const files = canOpenFiles
    ? 'Name a file with its extension, such as base.yaml.'
    : 'Files cannot be opened from here.';
  const guess = typeof name === 'string' ? suggestion(name, PRESET_NAMES) : '';
  return new InputError(
    `${shown(name)} is not a preset.`,
    `${guess}The presets are ${PRESET_NAMES.join(', ')}. ${files}`,
  );
}

export function flattenedPreset(name: string): Section {
  const fileName = `preset ${name}`;
  const data = presetData.get(name) ?? flatten(readText(presetText(name), fileName), { fileName });
  presetData.set(name, data);
  return data;
}
