import {
  atKey,
  copySection,
  integer,
  isPresetName,
  isSection,
  KeyError,
  locating,
  parseWith,
  placeOf,
  put,
  readText,
  real,
  type Section,
  type Source,
} from '@hornscan/scenario';
import { z } from 'zod';
import { kindOf } from './distribution.js';
import { OFFICES } from './offices-preset.js';
import { Template } from './template.js';

export const MOST_SAMPLES = 10_000_000;
export const SPLITS = ['train', 'validation', 'test'] as const;
export type Split = (typeof SPLITS)[number];

/** The commented YAML of each recipe that ships. */
export const RECIPE_PRESETS: ReadonlyMap<string, string> = new Map([['offices', OFFICES]]);

const fraction = () => real({ min: 0, max: 100 }).default(0);

const ownKeysSchema = z.object({
  seed: integer(0, Number.MAX_SAFE_INTEGER).default(1),
  dataset: z
    .strictObject({
      count: integer(1, MOST_SAMPLES).optional(),
      linksPerRoom: integer(1, MOST_SAMPLES).default(1),
      samplesPerShard: integer(1, 1000).optional(),
      splits: z
        .strictObject({ train: fraction(), validation: fraction(), test: fraction() })
        .prefault({ train: 0.8, validation: 0.1, test: 0.1 }),
    })
    .prefault({}),
});

/** A scenario in which values may be distributions or grids. */
export interface Recipe {
  readonly seed: number;
  readonly settings: z.output<typeof ownKeysSchema>['dataset'];
  /** As written, with any recipe that it extends merged in. */
  readonly data: Section;
  readonly template: Template;
  readonly source: Source;
}

/** The text of a shipped recipe, or of one that measures a scenario preset again and again. */
export function recipePresetText(name: string): string | undefined {
  return RECIPE_PRESETS.get(name) ?? (isPresetName(name) ? `extends: ${name}\n` : undefined);
}

export function parseRecipe(text: string, options: Source & { readonly seed?: number } = {}): Recipe {
  const { fileName = 'recipe', assets } = options;
  const written = readText(text, fileName);
  const data = isSection(written) ? withParentRecipe(written) : written;
  return locating(data, fileName, () => {
    if (!isSection(data)) {
      throw new KeyError([], 'This is not a recipe.', 'Run `hornscan init offices` for one to edit.');
    }
    refuseRecipeAsParent(data, { fileName, assets });
    const own = parseWith(ownKeysSchema, data, () => ({}));
    if (!Object.values(own.dataset.splits).some(Boolean)) {
      throw new KeyError(
        ['dataset', 'splits'],
        'Every fraction is 0.',
        `Give a fraction to ${SPLITS.join(', or ')}.`,
      );
    }
    const template = new Template(copySection(data, ['dataset']), own.dataset.linksPerRoom);
    return {
      seed: options.seed ?? own.seed,
      settings: own.dataset,
      data,
      template,
      source: { fileName, assets },
    };
  });
}

/** The scenario reader would refuse it too, but with the advice to do what the user is doing. */
function refuseRecipeAsParent({ extends: name }: Section, { fileName = '', assets }: Source): void {
  if (typeof name !== 'string' || !assets || !/[./\\]/.test(name)) return;
  const file = atKey(['extends'], () => assets.scenario(name, fileName));
  const parent = readText(file.text, file.fileName);
  if (!isSection(parent)) return;
  const hasOwnKeys = parent.dataset !== undefined || parent.randomOffice !== undefined;
  if (!hasOwnKeys && !RECIPE_PRESETS.has(String(parent.extends)) && !holdsDistribution(parent)) return;
  throw new KeyError(
    ['extends'],
    `${name} is a recipe, and a recipe can extend only a scenario or ${[...RECIPE_PRESETS.keys()].join(', ')}.`,
    'Copy that file, and edit the copy.',
  );
}

function holdsDistribution(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsDistribution);
  return isSection(value) && (kindOf(value) !== undefined || Object.values(value).some(holdsDistribution));
}

function withParentRecipe(data: Section): Section {
  const text = typeof data.extends === 'string' ? RECIPE_PRESETS.get(data.extends) : undefined;
  if (text === undefined) return data;
  const parent = readText(text, `preset ${String(data.extends)}`) as Section;
  return overlay(parent, copySection(data, ['extends']));
}

/** Sections merge key by key. A distribution, an antenna and the splits are each one value. */
function overlay(base: Section, changes: Section): Section {
  const merged = copySection(base);
  for (const [key, value] of Object.entries(changes)) {
    const inherited = Object.hasOwn(base, key) ? base[key] : undefined;
    const isWhole = kindOf(value) ?? kindOf(inherited) ?? ['antenna', 'splits'].includes(key);
    const isMerged = !isWhole && isSection(value) && isSection(inherited);
    put(merged, key, isMerged ? overlay(inherited, value) : value, placeOf(changes, key));
  }
  return merged;
}
