/** Draws the README's figure from the office preset. Usage: tsx tools/docs/office-figure.ts */
import { writeFileSync } from 'node:fs';
import { analyze } from '@hornscan/analysis';
import { generate } from '@hornscan/campaign';
import { correlationChart, drawPanels, reportSheet, serializeSvg, roomChart } from '@hornscan/figures';
import { presetScenario } from '@hornscan/scenario';
import { reportContent } from '@hornscan/validation';
import { parseHTML } from 'linkedom';

const { site: traced, scan, truth } = await generate(presetScenario('office'));
const analysis = analyze(scan, traced.scenario.analysis);
const content = await reportContent({ title: 'office', scan, analysis, site: traced, truth });
if (!content.site) throw new Error('The report has no floor plan.');

const sheet = reportSheet(parseHTML('<html></html>').document, 880);
const plan = roomChart(content.site, sheet.theme);
const correlation = correlationChart({ analysis, from: 0, truth: content.trueCorrelation }, sheet.theme);
const panels = [
  { ...plan, height: 320, legend: plan.legend?.filter(({ shape }) => shape !== 'area') },
  { ...correlation, height: 320 },
];
const svg = drawPanels('A simulated office, and its estimated and true angular correlation', [panels], sheet);
writeFileSync('docs/images/office.svg', `${serializeSvg(svg)}\n`);
