import { HEADINGS } from '@hornscan/core';
import { reportSheet } from '../chart/theme.js';
import {
  bulletList,
  codeBlock,
  factList,
  figureCounter,
  foldedBlock,
  leadSentences,
  paragraph,
  section,
  tiles,
  warningBox,
} from '../page/blocks.js';
import { renderPage } from '../page/page.js';
import { azimuthDomain } from '../shown/azimuth.js';
import { refinedRegions } from '../shown/regions.js';
import { alignResults } from '../shown/results.js';
import { answerOf } from '../wording/answer.js';
import * as figures from './figures.js';
import { findingsOf, headlineTiles } from './findings.js';
import type { ReportInput } from './input.js';
import { analysisFacts, asrTable, parameterTable, settingsLine } from './tables.js';

/** A narrower sector is a sliver on a circle. */
const NARROWEST_COMPASS_DEG = 90;

/**
 * The report on one scan, as a self-contained HTML file.
 * @param document The browser's, or in Node one from a library such as linkedom.
 */
export function renderReport(given: ReportInput, document: Document): string {
  const input = comparable(given);
  const { analysis, scenarioText } = input;
  const sheet = reportSheet(document);
  const figure = figureCounter();
  // A figure that would be empty, or hold one point, is left out.
  const turns = analysis.scan.stepDeg !== null;
  const isHeard = analysis.type.includes(1) || analysis.type.includes(3);
  const hasAsrs = turns && isHeard;
  const typicalProfiles = figures.typicalProfilesFigure(input, sheet);
  const [firstDeg, lastDeg] = azimuthDomain(analysis);
  const hasOverview = input.site !== undefined || lastDeg - firstDeg >= NARROWEST_COMPASS_DEG;
  const body = [
    leadSentences(answerOf(analysis)),
    refinedRegions(analysis).length > 0 && figure(figures.regionsFigure(input, sheet)),
    warningBox([...(input.warnings ?? []), ...analysis.warnings]),
    section(
      'Findings',
      tiles(headlineTiles(input)),
      bulletList(findingsOf(input)),
      hasOverview && figure(figures.overviewFigure(input, sheet)),
    ),
    turns && [
      section('The scan', keyTo(input), figure(figures.powerFigure(input, sheet))),
      section(
        'Angular stationarity',
        figure(figures.correlationFigure(input, sheet)),
        hasAsrs && HEADINGS.map((heading) => figure(figures.asrFigure(input, sheet, heading))),
      ),
    ],
    typicalProfiles &&
      section(
        hasAsrs ? 'Delay spread, K-factor and types' : 'The delay profile',
        hasAsrs &&
          [figures.delaySpreadFigure, figures.kFactorFigure].map((draw) => figure(draw(input, sheet))),
        figure(typicalProfiles),
      ),
    turns && section('Similar directions', figure(figures.matrixFigure(input, sheet))),
    section(
      'Set-up',
      factList([...(input.facts ?? []), ...analysisFacts(analysis)]),
      hasAsrs &&
        HEADINGS.map((heading) => foldedBlock(`The ${heading} ASRs, by direction`, asrTable(input, heading))),
      foldedBlock('Type, power, delay spread and K-factor, by direction', parameterTable(analysis)),
      scenarioText !== undefined && foldedBlock('The scenario', codeBlock(scenarioText)),
    ),
  ];
  return renderPage({ title: input.title, subtitle: settingsLine(analysis), body });
}

/** Lines the truth up with the estimate. A truth for other settings would pass for error, so it is left out. */
function comparable(input: ReportInput): ReportInput {
  const truthSettings = input.truth?.settings;
  const differing = (['asl', 'normalize', 'taper', 'dynamicRangeDb', 'outageDb'] as const).filter(
    (key) => truthSettings && truthSettings[key] !== input.analysis.settings[key],
  );
  if (differing.length === 0) return { ...input, truth: alignResults(input).truth };
  const warning = `The truth is not shown: it was worked out for other settings (${differing.join(', ')}).`;
  return {
    ...input,
    truth: undefined,
    scores: undefined,
    trueCorrelation: undefined,
    warnings: [...(input.warnings ?? []), warning],
  };
}

function keyTo({ truth, ideal }: ReportInput): ReturnType<typeof paragraph> {
  return paragraph([
    'A D-CIR is the impulse response in one direction. The angular stationarity region (ASR) is how far the horn can turn before the delay profile changes.',
    " The paper's estimator averages neighbouring directions and counts whole steps. The refined estimator allows for the noise, finds the end between steps, and gives an interval.",
    truth && ' The truth comes from the paths themselves, with no noise, window or step.',
    truth?.observable && ' The observable truth stops where the scan could follow it no further.',
    ideal && " “Ideal” is the paper's estimator on perfect sweeps.",
  ]);
}
