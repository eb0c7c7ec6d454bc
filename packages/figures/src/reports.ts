// Kept apart from the charts, whose types name Observable Plot: users of the library do not install it.
export type { ReportInput } from './report/input.js';
export { renderReport } from './report/report.js';
export { renderPlan } from './validation/plan-report.js';
export { renderValidation } from './validation/validation-report.js';
