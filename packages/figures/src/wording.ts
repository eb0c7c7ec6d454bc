// An analysis in words, for the terminal too: nothing here loads the chart library.
export { isInOutage, TYPE_NAMES, type Comparison, type ShownAnalysis } from './shown/results.js';
export { everyRun, paperRun, referenceDirection } from './shown/runs.js';
export {
  budgetTable,
  directionTable,
  estimatorTable,
  variationTables,
  type ScoreTable,
} from './validation/score-tables.js';
export { answerOf } from './wording/answer.js';
export { phaseCentreInWords } from './wording/phase-centre.js';
export { regionTable } from './wording/region-table.js';
export { ESTIMATE_COLUMNS, RUN_HEADS, runInWords, type RunColumn } from './wording/run-row.js';
export { truthInWords } from './wording/truth.js';
