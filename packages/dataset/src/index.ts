export { indexColumns } from './index-table.js';
export {
  MOST_SAMPLES,
  parseRecipe,
  RECIPE_PRESETS,
  recipePresetText,
  SPLITS,
  type Recipe,
} from './recipe/recipe.js';
export { drawSample, probeRecipe, type DrawnSample } from './samples/draw-sample.js';
export { BULKY_PARTS, simulateSample, type BulkyPart, type Sample } from './samples/simulate-sample.js';
export type { SampleFailure, SampleSummary } from './samples/summary.js';
export {
  DatasetTally,
  type DatasetStatistics,
  type ErrorStatistics,
  type LinkStatistics,
  type ObservedStatistics,
  type Percentiles,
} from './statistics.js';
