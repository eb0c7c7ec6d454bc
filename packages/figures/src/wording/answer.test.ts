import { linspace } from '@hornscan/core';
import { expect, test } from 'vitest';
import { closed, everywhere, open, outageAt, statedAnalysis } from '../testing/analyses.js';
import { measuredInput, noiseScan, twoPathScan } from '../testing/scans.js';
import { answerOf } from './answer.js';
import { formatInterval, formatRefined } from './asr.js';
import { phaseCentreInWords } from './phase-centre.js';
import { regionTable } from './region-table.js';
import { runInWords } from './run-row.js';

const sentencesOf = (analysis) => answerOf(analysis).map(([, sentence]) => sentence);
const FIRM = [closed(0, 'forward', 44), closed(0, 'backward', 56)];

test('names both estimators, and sorts the regions by what can be said against them', () => {
  const regions = [
    open(0, 'forward', 65.9),
    closed(0, 'backward', 56),
    closed(100, 'forward', 40, { lowDeg: 9, highDeg: 42 }),
    open(150, 'forward', 30, { sideLobeFromDeg: 12 }),
    closed(190, 'forward', 40, { lowDeg: 20, highDeg: 50 }),
  ];
  const noiseLimitedForward = everywhere(true);
  expect(sentencesOf(statedAnalysis(regions, { type: outageAt(70, 80), noiseLimitedForward }))).toEqual([
    "From 0°, the refined ASR is at least 65° forward (90% interval: 63° or more) and 56° backward (54° to 58°); the paper's estimator gives 20° forward (ends in noise) and 20° backward.",
    "Of the regions, B and E can be quoted with their intervals; A and D are only lower bounds; C is uncertain by more than 30°; D holds for at least 12° and then depends on the horn's side lobes; 2 directions are in outage.",
    expect.stringMatching(/^Gain dynamic range .*, and quote the interval in place of the value/),
  ]);
});

const SECTOR = { scan: { stepDeg: 10, fullCircle: false } };

test.each([
  [/^Nothing needs changing/, FIRM, {}],
  [/^Gain dynamic range[^,]*$/, [open(0, 'backward', 33)], { type: outageAt(320) }],
  [/^Scan a wider sector[^,]*$/, [open(300, 'forward', 50)], SECTOR],
  [/^Measure the directions/, [open(0, 'forward', 30)], { type: everywhere(1).with(4, null) }],
  [/^Check that the antenna turns/, [open(0, 'forward', 350)], {}],
  [/^Take a finer step/, [closed(0, 'forward', 9)], {}],
  [/^Use a second horn/, [closed(0, 'forward', 60, { sideLobeFromDeg: 0 })], {}],
  [
    /^Scan a wider sector.*, and use a second horn/,
    [open(300, 'forward', 50, { sideLobeFromDeg: 33 })],
    SECTOR,
  ],
  [/^Scan a wider sector.*, and quote the interval/, [open(300, 'forward', 50, { lowDeg: 3 })], SECTOR],
  [/^Check that the antenna turns/, [open(0, 'forward', 350, { sideLobeFromDeg: 33 })], {}],
  [/^Use a second horn[^,]*$/, [open(0, 'forward', 60, { sideLobeFromDeg: 33 })], {}],
  [/^Move the horn 45 mm back/, FIRM, { phaseCentre: { offsetM: 0.045, matters: true } }],
  [/^Move the horn 20 mm forward/, FIRM, { phaseCentre: { offsetM: -0.02, matters: true } }],
  [/^Mount the horn so that/, FIRM, { phaseCentre: { offsetM: null, matters: true } }],
  [/^Nothing needs changing/, FIRM, { phaseCentre: { offsetM: 0.045, matters: false } }],
])('the cure is %s', (cure, regions, more) => {
  expect(sentencesOf(statedAnalysis(regions, more))[2]).toMatch(cure);
});

test('a region narrower than a step gets no letter, unless it starts at 0°', () => {
  const regions = [
    closed(0, 'forward', 5),
    closed(0, 'backward', 5),
    closed(10, 'forward', 9),
    open(20, 'forward', 10),
  ];
  expect(sentencesOf(statedAnalysis(regions))[1]).toBe(
    'Of the regions, C is only a lower bound; A and B end within the first step.',
  );
  const { rows, notes } = regionTable(statedAnalysis(regions));
  expect(rows.map(([, from]) => from)).toEqual(['0° forward', '0° backward', '20° forward']);
  expect(notes).toEqual(['1 narrower region is not listed.']);
});

test('a run that leaves the scan at once is neither a region nor part of the result', () => {
  const regions = [closed(0, 'forward', 44), open(0, 'backward', 0)];
  const [result, believed] = sentencesOf(statedAnalysis(regions, SECTOR));
  expect(result).toContain('is 44° forward (90% interval: 42° to 46°); the');
  expect(believed).toBe('Of the regions, A can be quoted with its interval.');
});

test('a lone direction above the noise gives no region', () => {
  const type = everywhere(2).with(0, 3);
  const sentences = sentencesOf(statedAnalysis([open(0, 'forward', 0.7), open(0, 'backward', 2)], { type }));
  expect(sentences[0]).toMatch(/finds no region/);
  expect(sentences[2]).toMatch(/^Gain dynamic range/);
});

test('claims no more for a region than the low end of its interval', () => {
  const believed = (region) => sentencesOf(statedAnalysis([region]))[1];
  expect(believed(open(0, 'forward', 137, { lowDeg: 3 }))).toBe(
    'Of the regions, A is uncertain by more than 30°.',
  );
  expect(believed(open(0, 'forward', 137, { lowDeg: 3.9, sideLobeFromDeg: 20 }))).toContain(
    'for at least 3° and',
  );
});

test.each([
  [/^No power arrives/, twoPathScan(linspace(0, 270, 4), 0)],
  [/^No direction rises 13 dB above the noise floor/, noiseScan()],
  [/^The scan has one direction/, twoPathScan(Float64Array.of(0))],
])('without an ASR it says %s', (reason, scan) => {
  const sentences = sentencesOf(measuredInput(scan).analysis);
  expect(sentences[0]).toMatch(reason);
  expect(sentences.join()).not.toContain('°');
});

test('bounds are rounded outward, so that they claim no more than was found', () => {
  const run = closed(0, 'forward', 55.6, { lowDeg: 52.9, highDeg: 58.1 });
  expect([formatRefined(run), formatInterval(run)]).toEqual(['56°', '52° to 59°']);
  expect(formatRefined({ ...run, open: true })).toBe('at least 55°');
  expect(formatInterval(closed(0, 'forward', 2.84, { lowDeg: 2.79, highDeg: 2.91 }))).toBe('2.7° to 3°');
});

test("a direction in outage shows neither estimator's ASR", () => {
  const analysis = statedAnalysis(FIRM, { type: outageAt(0) });
  expect(runInWords({ analysis }, 'forward', 0)).toMatchObject({
    refined: 'outage',
    interval: '–',
    paper: '–',
  });
});

test('the phase centre is given with its side, or with the reason that it was not found', () => {
  const found = (assumedSlopeDeg) =>
    phaseCentreInWords({ offsetM: -0.0304, uncertaintyM: 0.0012, matters: true, assumedSlopeDeg });
  expect(found(null)).toMatch(/30 ± 2 mm behind the turning axis. That is enough.*allows for it.$/);
  expect(found(0)).toMatch(/assumes a level link, since the scan notes no slope_deg/);
  expect(found(25)).toMatch(/assumes that the link slopes as the horn is tilted, by 25°/);
  expect(phaseCentreInWords(statedAnalysis([]).phaseCentre)).toMatch(/not found. It is only a test.$/);
});
