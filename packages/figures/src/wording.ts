// An analysis in words, for the terminal too: nothing here loads the chart library.
export { isInOutage, TYPE_NAMES, type Comparison } from './scan/results.js';
export {
  comparedRun,
  everyRun,
  observableRun,
  paperRun,
  referenceDirection,
  refinedRun,
} from './scan/runs.js';
export { answerOf } from './wording/answer.js';
export {
  DOUBTS,
  formatInterval,
  formatPaper,
  formatRefined,
  formatSideLobe,
  formatTrue,
} from './wording/asr.js';
export { phaseCentreInWords } from './wording/phase-centre.js';
export { regionTable } from './wording/region-table.js';
export { truthInWords } from './wording/truth.js';
