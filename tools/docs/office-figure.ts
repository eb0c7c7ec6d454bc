/** Draws the README's figure: the one that the demo's report leads with. Usage: tsx tools/docs/office-figure.ts */
import { writeFileSync } from 'node:fs';
import { analyze } from '@hornscan/analysis';
import { generate } from '@hornscan/campaign';
import { drawChart, regionPlanChart, reportSheet, serializeSvg } from '@hornscan/figures';
import { presetScenario } from '@hornscan/scenario';
import { reportContent } from '@hornscan/validation';
import { parseHTML } from 'linkedom';

const campaign = await generate(presetScenario('office'));
const analysis = analyze(campaign.scan, campaign.site.scenario.analysis);
const { site: room } = await reportContent({ title: 'office', ...campaign, analysis });

const sheet = reportSheet(parseHTML('<html></html>').document, 960);
const { svg } = drawChart(regionPlanChart(analysis, room, sheet), sheet);
writeFileSync('docs/images/office.svg', `${serializeSvg(svg)}\n`);
