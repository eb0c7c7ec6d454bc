import { deriveSeed, InputError, randomStream } from '@hornscan/core';
import { locating, resolveScenario, type Scenario } from '@hornscan/scenario';
import { withRandomOffice } from '../office/random-office.js';
import { weightedIndex } from '../recipe/distribution.js';
import { SPLITS, type Recipe, type Split } from '../recipe/recipe.js';

/** One sample's scenario, before it is simulated. */
export interface DrawnSample {
  readonly index: number;
  readonly scenario: Scenario;
  /** The same for all samples whose room and furniture have the same shape. */
  readonly room: string;
  readonly split: Split;
  /** What each of the recipe's distributions gave. */
  readonly drawn: Readonly<Record<string, number | string>>;
}

/** It depends only on the recipe, its seed and `index`. */
export function drawSample(recipe: Recipe, index: number): DrawnSample {
  const { seed, settings, source } = recipe;
  const roomIndex = Math.floor(index / settings.linksPerRoom);
  const { data, drawn } = locating(recipe.data, source.fileName, () => {
    const filled = recipe.template.draw(seed, index);
    if (filled.data.randomOffice === undefined) return filled;
    const streams = [randomStream(seed, 'office', roomIndex), randomStream(seed, 'link', index)] as const;
    return { ...filled, data: withRandomOffice(filled.data, ...streams) };
  });
  const resolved = resolveScenario(Object.assign(data, { seed: deriveSeed(seed, 'sample', index) }), source);
  // The links of one room see the same rough surfaces.
  const propagation = { ...resolved.propagation };
  propagation.seed ??= deriveSeed(seed, 'surfaces', roomIndex);
  const room = roomId(resolved);
  const fractions = SPLITS.map((split) => settings.splits[split]);
  const split = SPLITS[weightedIndex(fractions, randomStream(seed, 'split', room).uniform())];
  return { index, scenario: { ...resolved, propagation }, room, split, drawn };
}

const NOT_SHAPE = /^(name|materials?|walls|floor|ceiling|\w*[tT]hickness)$/;

/** A hash of the geometry, so that a room that comes up twice, or with other materials or people, keeps its split. */
function roomId({ scene }: Scenario): string {
  const fixed = { room: scene.room, objects: scene.objects.filter((object) => !('person' in object)) };
  const shape = JSON.stringify(fixed, (key, value: unknown) => (NOT_SHAPE.test(key) ? undefined : value));
  return `r${deriveSeed(0, shape).toString(16).padStart(13, '0')}`;
}

const PROBES = 24;

/** Draws the first samples without simulating them, and refuses a recipe that fails more often than not. */
export function probeRecipe(recipe: Recipe): DrawnSample[] {
  const samples: DrawnSample[] = [];
  const faults: InputError[] = [];
  for (let index = 0; index < PROBES && faults.length <= PROBES / 2; index++) {
    try {
      samples.push(drawSample(recipe, index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  if (faults.length <= PROBES / 2) return samples;
  const [{ problem, cure }] = faults;
  if (samples.length === 0) throw faults[0];
  throw new InputError(
    `${problem} ${faults.length} of the first ${faults.length + samples.length} samples fail.`,
    cure,
  );
}
