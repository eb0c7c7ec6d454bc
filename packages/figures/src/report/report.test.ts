import { linspace } from '@hornscan/core';
import { XMLValidator } from 'fast-xml-parser';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { closed, everywhere, outageAt, statedAnalysis } from '../testing/analyses.js';
import { document, FULL_CIRCLE_DEG, measuredInput, noiseScan, twoPathScan } from '../testing/scans.js';
import { findingsOf } from './findings.js';
import { renderReport } from './report.js';

const input = measuredInput();
const { analysis } = input;
const pageOf = (given) => parseHTML(renderReport(given, document)).document;
const savedFiles = (page) =>
  Array.from(page.querySelectorAll('a[download]'), (link) =>
    decodeURIComponent(link.getAttribute('href').replace(/^[^,]*,/, '')),
  );

test('each figure saves as well-formed SVG with its legend and no outside reference', () => {
  const page = pageOf({ ...input, truth: analysis, ideal: analysis });
  const files = savedFiles(page);
  expect(files).toHaveLength(page.querySelectorAll('figure').length);
  expect(files).toHaveLength(10);
  for (const file of files) {
    expect(XMLValidator.validate(file)).toBe(true);
    expect(file).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(file).not.toMatch(/var\(|NaN|href="(?!data:)/);
  }
  expect(files[3]).toMatch(/>Paper's<.*>ASL 0.8<.*>Refined ASR</);
  expect(page.querySelectorAll('script, [src]')).toHaveLength(0);
});

test('text from a scenario stays text', () => {
  const text = '</title></pre><script>x</script> & "q" 100% #\u0001';
  const given = { title: text, scenarioText: text, warnings: [text], facts: [[text, text]] };
  const page = pageOf({ ...input, ...given });
  expect(page.querySelectorAll('script')).toHaveLength(0);
  for (const selector of ['h1', 'pre', '.facts dt', '.facts dd']) {
    expect(page.querySelector(selector).textContent).toBe(text.replace('\u0001', '\ufffd'));
  }
});

test.each([
  ['a sector', twoPathScan(linspace(-40, 40, 9))],
  ['a sector far from 0°', twoPathScan(linspace(120, 200, 9))],
  ['a gap', twoPathScan(FULL_CIRCLE_DEG.filter((deg) => deg !== 0))],
  ['a lone sweep', twoPathScan(Float64Array.of(0))],
  ['noise alone', noiseScan()],
  ['no power', twoPathScan(FULL_CIRCLE_DEG, 0)],
])('draws %s without a missing number', (_, scan) => {
  const page = renderReport(measuredInput(scan), document);
  expect(page.replace(/base64,[^&"]*/g, '')).not.toMatch(/NaN|undefined|null|Infinity/);
  expect(page).not.toMatch(/truth/i);
});

test.each([
  ['a lone sweep', twoPathScan(Float64Array.of(0)), ['typical-d-cirs']],
  ['noise alone', noiseScan(), ['overview', 'power', 'correlation', 'typical-d-cirs', 'correlation-matrix']],
])('%s gets no ASR, and no figure that would be empty', (_, scan, names) => {
  const page = pageOf(measuredInput(scan));
  expect(Array.from(page.querySelectorAll('figure'), ({ id }) => id)).toEqual(names);
  expect(page.querySelector('main').textContent).not.toMatch(/at least [\d.]+°|paper's:/);
});

test('leads with three sentences and the regions, ahead of all detail', () => {
  const [, first, second] = pageOf(input).querySelector('main').children;
  expect(Array.from(first.querySelectorAll('dt'), ({ textContent }) => textContent)).toEqual([
    'Result',
    'What to believe',
    'What to change',
  ]);
  expect(second.id).toBe('regions');
});

test('the tables give no ASR, delay spread or K-factor in outage', () => {
  const stated = statedAnalysis([closed(0, 'forward', 44)], {
    type: outageAt(10),
    rmsDelaySpreadNs: everywhere(7),
    kFactorDb: everywhere(3),
    censoredKFactor: everywhere(false),
  });
  const [forward, , parameters] = Array.from(
    pageOf({ ...input, analysis: stated }).querySelectorAll('table'),
    (table) =>
      Array.from(table.querySelectorAll('tbody tr'), (row) =>
        Array.from(row.children, ({ textContent }) => textContent),
      ),
  );
  expect(forward.slice(0, 2)).toEqual([
    ['0°', '44°', '42° to 46°', '', '20°'],
    ['10°', 'outage', '–', '', '–'],
  ]);
  expect(parameters.slice(0, 2).map((row) => row.slice(-2))).toEqual([
    ['7', '3'],
    ['–', '–'],
  ]);
});

test('lower bounds stay out of the range and of the error', () => {
  const exact = { censoredForward: everywhere(false), censoredBackward: everywhere(false) };
  const estimate = {
    ...statedAnalysis([]),
    asrForwardDeg: everywhere(30).with(0, 350),
    asrBackwardDeg: everywhere(30),
    censoredForward: everywhere(false).with(0, true),
  };
  const truth = {
    ...analysis,
    ...exact,
    asrForwardDeg: everywhere(34),
    asrBackwardDeg: everywhere(34).with(5, 21),
  };
  const text = findingsOf({ analysis: estimate, truth }).join(' ');
  expect(text).toContain('the true ASR is 34° forward and 34° backward.');
  expect(text).toContain('30° to 30°, with a median of 30°, and 1 lower bound besides');
  expect(text).toContain('a median of 4° from the truth, and 9° at worst');
});

test('a truth for other settings is left out, with a warning', () => {
  const page = pageOf({ ...input, truth: { ...analysis, settings: { ...analysis.settings, asl: 0.5 } } });
  expect(page.querySelector('.warnings').textContent).toContain('other settings (asl)');
  expect(savedFiles(page).join()).not.toContain('>Truth<');
});
