import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { analyze } from '@hornscan/analysis';
import { indices, mean, median } from '@hornscan/core';
import { fileFromBytes, readRecording } from '@hornscan/formats';
import { expect, it } from 'vitest';
import { HORNSCAN, referencePath } from './outside.js';

const expected = JSON.parse(readFileSync(referencePath('scans/oulu-28ghz.expected.json'), 'utf8'));

it.each(['peak', 'energy', 'none'])(
  'matches NumPy on a measured 28 GHz scan, normalised by %s',
  (normalize) => {
    const command = [
      HORNSCAN,
      'analyze',
      referencePath('scans/oulu-28ghz.csv'),
      '--normalize',
      normalize,
      '--json',
    ];
    const analysis = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }));
    const { correlation, asrForwardDeg, asrBackwardDeg } = expected[normalize];
    expect(analysis).toMatchObject({ settings: { normalize }, asrForwardDeg, asrBackwardDeg });
    expect(analysis.correlation).toEqual(
      correlation.map((row) => row.map((value) => (value === null ? null : expect.closeTo(value, 9)))),
    );
  },
);

const [REPEATS, BEAMS] = [7, 11];

/** For one Rx beam, each repeat's runs over the Tx beams. A run that starts at the edge cannot differ, and is left out. */
function runsOfRepeats({ frequencyHz, s21 }, rxBeam) {
  return indices(REPEATS).map((repeat) => {
    const first = BEAMS * (BEAMS * repeat + rxBeam);
    const [re, im] = [s21.re, s21.im].map((part) =>
      part.subarray(first * frequencyHz.length, (first + BEAMS) * frequencyHz.length),
    );
    const { refined } = analyze({
      azimuthDeg: Float64Array.from(indices(BEAMS)),
      frequencyHz,
      s21: { re, im },
    });
    const runs = (way) =>
      refined[`asr${way}Deg`].map((asr, beam) => ({
        asr,
        low: refined[`low${way}Deg`][beam],
        high: refined[`high${way}Deg`][beam] ?? Infinity,
      }));
    return [...runs('Forward').slice(0, -1), ...runs('Backward').slice(1)];
  });
}

it('gives refined ASRs that agree between the seven repeats of that scan, within their intervals', async () => {
  const file = fileFromBytes('oulu.mat', readFileSync(referencePath('scans/oulu-28ghz.mat')));
  const layout = { variable: 'MeasData.S21', axes: 'frequency,azimuth', angles: '0:0.25:211.5' };
  const { scan } = (await readRecording([file], layout)).recording;
  const beams = indices(BEAMS).map((rxBeam) => runsOfRepeats(scan, rxBeam));
  /** Each run beside the one that starts `shift` beams on, in each other repeat. */
  const pairsOf = (shift) =>
    beams.flatMap((repeats) =>
      repeats.flatMap((runs) =>
        repeats
          .filter((others) => others !== runs)
          .flatMap((others) => runs.map((run, place) => [run, others[(place + shift) % runs.length]])),
      ),
    );
  const fractionOf = (pairs, holds) => pairs.filter(holds).length / pairs.length;
  const inside = ([one, other]) => one.asr !== null && other.low <= one.asr && one.asr <= other.high;
  const overlap = ([one, other]) => one.low <= other.high && other.low <= one.high;
  const measured = {
    inside: fractionOf(pairsOf(0), inside),
    overlap: fractionOf(pairsOf(0), overlap),
    insideByChance: mean(indices(19).map((shift) => fractionOf(pairsOf(shift + 1), inside))),
    medianAsr: median(beams.flat(2).map(({ asr }) => asr)),
    medianWidth: median(beams.flat(2).map(({ low, high }) => high - low)),
  };
  console.log('For docs/refined.md, in beams:', measured);
  // Two independent normal estimates differ by √2 σ: within 1.645 σ in 75.5% of pairs, and within twice that in 98%.
  expect(measured.inside).toBeGreaterThan(0.755);
  expect(measured.overlap).toBeGreaterThan(0.98);
  expect(measured.inside).toBeGreaterThan(measured.insideByChance);
});
