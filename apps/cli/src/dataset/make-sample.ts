import { messageOf } from '@hornscan/core';
import { drawSample, simulateSample, type BulkyPart, type Recipe } from '@hornscan/dataset';
import type { Outcome } from './receipt.js';

/** One sample's fault does not end a run of thousands: it is recorded in the sample's place. */
export async function makeSample(
  recipe: Recipe,
  index: number,
  omit: readonly BulkyPart[],
): Promise<Outcome> {
  try {
    return await simulateSample(drawSample(recipe, index), omit);
  } catch (error) {
    return { index, reason: messageOf(error).replaceAll('\n', ' ') };
  }
}
