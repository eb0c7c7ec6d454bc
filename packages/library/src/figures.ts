export { renderPlan, renderReport, renderValidation, type ReportInput } from '@hornscan/figures/reports';
