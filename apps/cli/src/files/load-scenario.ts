import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { decodeText, InputError, printable } from '@hornscan/core';
import { RECIPE_PRESETS } from '@hornscan/dataset';
import { MESH_LIMITS, readMesh } from '@hornscan/formats/meshes';
import { readPattern } from '@hornscan/formats/patterns';
import {
  isPresetName,
  parseScenario,
  PRESET_NAMES,
  presetScenario,
  SCENARIO_LIMITS,
  suggestion,
  type Scenario,
  type ScenarioAssets,
} from '@hornscan/scenario';

export const SCENARIO_HELP = `a YAML or JSON file, or a preset: ${PRESET_NAMES.join(', ')}`;

/** A preset by its name, or else a file. A file that has a preset's name is reached as ./office. */
export function loadScenario(argument = 'office'): Promise<Scenario> {
  return new Promise((resolve) => {
    if (isPresetName(argument)) resolve(presetScenario(argument));
    else
      resolve(
        parseScenario(readScenarioText(argument), { fileName: argument, assets: fileAssets(argument) }),
      );
  });
}

function readScenarioText(path: string): string {
  if (RECIPE_PRESETS.has(path))
    throw new InputError(`${path} is a recipe, not a scenario.`, 'Give it to `hornscan dataset`.');
  const guess = /[./\\]/.test(path) ? '' : suggestion(path, PRESET_NAMES);
  const cure = `${guess}Name a scenario file, or one of the presets: ${PRESET_NAMES.join(', ')}.`;
  const text = decodeText(readBytes(path, SCENARIO_LIMITS.jsonCharacters, cure));
  if (!text.includes('\0')) return text;
  throw new InputError(`${printable(path)} is not a text file.`, cure);
}

/** Opens the files that the scenario file `firstFile` names, each relative to the file that names it. */
export function fileAssets(firstFile: string): ScenarioAssets {
  const opened = [firstFile];
  return {
    scenario(path, from) {
      const named = beside(from, path);
      const text = readScenarioText(named);
      // A file keeps the name by which it was first reached, so that a cycle shows.
      const fileName = opened.find((other) => isSameFile(other, named)) ?? named;
      opened.push(fileName);
      return { text, fileName };
    },
    mesh(path, from) {
      const { bytes, fileName } = openBeside(from, path);
      return readMesh(bytes, fileName, (inner) => openBeside(beside(from, path), inner));
    },
    pattern(path, from) {
      const { bytes, fileName } = openBeside(from, path);
      return readPattern(bytes, fileName);
    },
  };
}

function isSameFile(a: string, b: string): boolean {
  return statSync(a, { throwIfNoEntry: false })?.isFile() === true && realpathSync(a) === realpathSync(b);
}

/** Scenarios travel between systems, so a backslash separates folders everywhere. */
function beside(from: string, path: string): string {
  const portable = path.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(dirname(from), portable);
}

function openBeside(from: string, path: string): { bytes: Uint8Array; fileName: string } {
  const fileName = beside(from, path);
  const cure = 'Check the name. It is relative to the file that names it.';
  return { bytes: readBytes(fileName, MESH_LIMITS.bytes, cure), fileName: printable(fileName) };
}

function readBytes(path: string, limit: number, cure: string): Uint8Array {
  const refuse = (problem: string, advice = cure) => new InputError(`${printable(path)} ${problem}.`, advice);
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw refuse('is a folder');
    if (!status.isFile() && !status.isFIFO()) throw refuse('is not a file');
    if (status.size <= limit) return readFileSync(path);
    const [size, most] = [status.size, limit].map((bytes) => Math.round(bytes / 1e6).toLocaleString('en-US'));
    throw refuse(
      `takes ${size} MB, and the limit is ${most} MB`,
      'Check that it is the right file, or make it smaller.',
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = 'unknown fault' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw refuse('does not exist');
    throw refuse(`cannot be read (${code})`, 'Check its name and its permissions.');
  }
}
