import { InputError } from '@hornscan/core';
import { parseWith, valueAt } from '../document/issues.js';
import { readText } from '../document/read-text.js';
import type { Section } from '../document/section.js';
import { directionCount } from '../schema/scan.js';
import { scenarioSchema, type Scenario } from '../schema/scenario.js';
import { withDefaultAntennaType } from './antenna-shorthand.js';
import { checkScenario } from './check.js';
import { flatten, flattenedPreset, locating, type Source } from './layers.js';

/** Reads a scenario from YAML or JSON. Without `assets` it can extend presets, but name no files. */
export function parseScenario(text: string, options: Source = {}): Scenario {
  const source = { ...options, fileName: options.fileName ?? 'scenario' };
  const parse = (needLines: boolean) =>
    finish(flatten(readText(text, source.fileName, needLines), source), source.fileName);
  try {
    return parse(false);
  } catch (error) {
    if (error instanceof InputError && error.problem.startsWith(`${source.fileName}: `)) return parse(true);
    throw error;
  }
}

/** Checks a scenario given as data, and fills in its defaults. It may extend a preset. */
export function resolveScenario(data: unknown, source: Source = {}): Scenario {
  return finish(flatten(data, source), source.fileName);
}

export function presetScenario(name: string): Scenario {
  return finish(flattenedPreset(name), `preset ${name}`);
}

/** What each scene was read from. Keyed by the scene, it outlives a copy of the scenario with another seed. */
const SOURCES = new WeakMap<object, { data: Section; fileName: string }>();

/** Runs `work`, and gives any fault at a key of the scenario the file and line that it was read from. */
export function locatingIn<T>({ scene }: Scenario, work: () => T): T {
  const source = SOURCES.get(scene);
  return locating(source?.data, source?.fileName, work);
}

function finish(data: Section, fileName: string | undefined): Scenario {
  return locating(data, fileName, () => {
    const scenario = parseWith(scenarioSchema, withDefaultAntennaType(data), () => flattenedPreset('office'));
    if (!scenario.scene.room) delete scenario.scene.room;
    // A short scan is no fault of a user who never chose a window.
    if (valueAt(data, ['analysis', 'window']) === undefined) {
      scenario.analysis = {
        ...scenario.analysis,
        window: Math.min(scenario.analysis.window, directionCount(scenario.scan)),
      };
    }
    checkScenario(scenario);
    if (fileName !== undefined) SOURCES.set(scenario.scene, { data, fileName });
    return scenario;
  });
}
