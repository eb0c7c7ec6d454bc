import { analyze } from '@hornscan/analysis';
import { parseScenario, PRESET_NAMES, presetScenario } from '@hornscan/scenario';
import type * as Files from './files.js';
import { analyzeData, measure, preview, truth } from './simulation.js';

/** The readers and writers are fetched when one is first needed. */
const files = (): Promise<typeof Files> => import('./files.js');

/** All that the page can ask of a worker. Arguments and results are plain data. */
export const ENGINE = {
  preset: (name: string) => ({ scenario: presetScenario(name), presetNames: PRESET_NAMES }),
  parse: (text: string, fileName: string) => ({
    scenario: parseScenario(text, { fileName }),
    presetNames: PRESET_NAMES,
  }),
  preview,
  measure,
  truth,
  analyzeData,
  analyze,
  open: async (...given: Parameters<typeof Files.open>) => (await files()).open(...given),
  scenarioFile: async (...given: Parameters<typeof Files.scenarioFile>) =>
    (await files()).scenarioFile(...given),
  dataFile: async (...given: Parameters<typeof Files.dataFile>) => (await files()).dataFile(...given),
  report: async (...given: Parameters<typeof Files.report>) => (await files()).report(...given),
};

export type Engine = typeof ENGINE;
