import { parseRecipe, recipePresetText, type Recipe } from '@hornscan/dataset';
import type { ScenarioAssets } from '@hornscan/scenario';
import { fileAssets } from '../files/load-scenario.js';

/** A recipe as it passes to a worker, so that editing the file cannot change a run midway. */
export interface RecipeSource {
  readonly text: string;
  /** Undefined for a preset. */
  readonly path?: string;
  readonly name: string;
  readonly seed?: number;
}

export function readRecipe(argument: string, seed?: number): RecipeSource {
  const preset = recipePresetText(argument);
  if (preset !== undefined) return { text: preset, name: argument, seed };
  return { text: fileAssets(argument).scenario(argument, '').text, path: argument, name: argument, seed };
}

export function recipeOf({ text, path, name, seed }: RecipeSource): Recipe {
  return parseRecipe(text, { fileName: name, assets: path === undefined ? undefined : readOnce(path), seed });
}

/** Every sample names the same meshes and patterns, and each is read only once. */
function readOnce(path: string): ScenarioAssets {
  const assets = fileAssets(path);
  function remembering<T>(open: (named: string, from: string) => T): (named: string, from: string) => T {
    const opened = new Map<string, T>();
    return (named, from) => {
      const key = JSON.stringify([named, from]);
      const content = opened.get(key) ?? open(named, from);
      opened.set(key, content);
      return content;
    };
  }
  return {
    scenario: remembering((named, from) => assets.scenario(named, from)),
    mesh: remembering((named, from) => assets.mesh(named, from)),
    pattern: remembering((named, from) => assets.pattern(named, from)),
  };
}
