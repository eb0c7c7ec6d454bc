export { renderDatasetCard, renderPlan, renderReport, renderValidation } from '@hornscan/figures';
