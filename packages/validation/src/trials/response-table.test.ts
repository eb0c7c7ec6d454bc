import { createTracedScenario } from '@hornscan/campaign';
import { complexArray, randomStream, toRadians } from '@hornscan/core';
import { sweepFrequenciesHz } from '@hornscan/instruments';
import { resolveScenario } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { tabulatedResponse } from './response-table.js';

const energy = ({ re, im }) => re.reduce((sum, value, point) => sum + value ** 2 + im[point] ** 2, 0);

function worstErrorDb(exact, frequencyHz, azimuthsDeg, phaseCentreOffsetM = 0.03) {
  const table = tabulatedResponse(exact, frequencyHz, phaseCentreOffsetM);
  const errors = azimuthsDeg.map((azimuthDeg) => {
    const pointing = { azimuthRad: toRadians(azimuthDeg), phaseCentreOffsetM };
    const [a, b] = [exact(pointing, frequencyHz), table(pointing, frequencyHz)];
    return (
      energy({
        re: a.re.map((value, at) => value - b.re[at]),
        im: a.im.map((value, at) => value - b.im[at]),
      }) / energy(a)
    );
  });
  return 10 * Math.log10(Math.max(...errors));
}

it.each([
  { type: 'horn', gain: 25 },
  { type: 'gaussian', beamwidth: 2, sideLobe: -30 },
])('stays within −80 dB of the exact sweep in a room, for %j', (antenna) => {
  const { link, scenario } = createTracedScenario(
    resolveScenario({
      scene: { room: { size: [5, 4, 3] } },
      tx: { position: [3.5, 2.1, 1.6], antenna },
      rx: { position: [1, 2, 1.5] },
      propagation: { reflections: 2, diffuse: false, diffraction: false },
      sweep: { points: 51 },
    }),
  );
  const stream = randomStream(1, 'azimuths');
  const azimuthsDeg = Array.from({ length: 200 }, (_, index) => (index % 2 ? 360 : 6) * stream.uniform());
  expect(worstErrorDb(link.response, sweepFrequenciesHz(scenario.sweep), azimuthsDeg)).toBeLessThan(-80);
});

it('is not fooled by a kink or a jump, wherever it lies between the nodes', () => {
  const azimuthsDeg = Array.from({ length: 101 }, (_, index) => index / 50 - 1);
  for (let edgeDeg = 0; edgeDeg < 0.25; edgeDeg += 0.0123) {
    for (const shape of [Math.abs, Math.sign]) {
      const exact = ({ azimuthRad }) => ({
        re: Float64Array.of(3 + shape((azimuthRad * 180) / Math.PI - edgeDeg)),
        im: Float64Array.of(0),
      });
      expect(worstErrorDb(exact, Float64Array.of(60e9), azimuthsDeg)).toBeLessThan(-80);
    }
  }
});

it('asks for few exact sweeps, and hands out copies', () => {
  let calls = 0;
  const frequencyHz = Float64Array.of(60e9);
  const exact = ({ azimuthRad }) => (
    calls++,
    { ...complexArray(1), re: Float64Array.of(Math.cos(azimuthRad)) }
  );
  const table = tabulatedResponse(exact, frequencyHz, 0);
  for (let trial = 0; trial < 100; trial++)
    table({ azimuthRad: toRadians(trial / 1000), phaseCentreOffsetM: 0 }, frequencyHz).re[0] = 9;
  expect(calls).toBe(7);
  expect(table({ azimuthRad: 0, phaseCentreOffsetM: 0 }, frequencyHz).re[0]).toBe(1);
});
