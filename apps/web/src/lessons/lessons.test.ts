/** Each lesson's answer, and each figure in its fixed text, against the engine. Expected values come from theory. */
import { median } from '@hornscan/core';
import { expect, test } from 'vitest';
import { setBeamwidth, setIn } from '../edits/settings.js';
import { readingOf, workThrough } from '../testing/readings.js';
import { LESSONS } from './index.js';
import { directRay, gainDbOf, marginDb, reflectedRays } from './lesson.js';

const lessonOf = (id) => LESSONS.find((lesson) => lesson.id === id);
const answerOf = (id) => lessonOf(id).options[lessonOf(id).answer];
const friisDb = (lengthM, frequencyHz) =>
  20 * Math.log10((4 * Math.PI * lengthM * frequencyHz) / 299_792_458);
const peakDb = ({ analysis, at }) => analysis.peakPowerDb[at];
const typeOf = ({ analysis, at }) => analysis.type[at];
const asrDeg = ({ analysis, at }) => analysis.asrForwardDeg[at];
const near = (value, tolerance) =>
  expect.toSatisfy((given) => Math.abs(given - value) <= tolerance, `${value} ± ${tolerance}`);

/** The delays of the D-CIR's peaks that lie within 25 dB of its highest. */
function peaksNs({ profiles: { delayS, power }, at }) {
  const profile = power[at];
  const least = Math.max(...profile) / 10 ** 2.5;
  const isPeak = (bin) =>
    profile[bin] > least && profile[bin] > profile[bin - 1] && profile[bin] > profile[bin + 1];
  return [...profile.keys()].filter(isPeak).map((bin) => delayS[bin] * 1e9);
}

test('gain: tenfold frequency costs 20 dB and the link, and two horns give back 50 dB', async () => {
  const [at6, at60, withHorns] = await workThrough(lessonOf('gain'));
  expect(answerOf('gain')).toContain('20 dB');
  expect(directRay(at6).powerDb - directRay(at60).powerDb).toEqual(near(20, 0.3));
  expect(peakDb(at6)).toEqual(near(-friisDb(15, 6e9), 1));
  expect([at6, at60, withHorns].map(typeOf)).toEqual([1, 2, 1]);
  expect(peakDb(withHorns)).toEqual(near(50 - friisDb(15, 60e9), 0.6));
  // Oxygen takes about 15 dB/km at 60 GHz.
  expect(at60.text).toContain('λ is 5 mm, and 15 m costs 91.5 dB. The air takes only 0.2 dB');
});

test('bandwidth: a wider sweep splits the near echo and aliases the far one, and more points cure that', async () => {
  const [narrow, wide, dense] = await workThrough(lessonOf('bandwidth'));
  expect(answerOf('bandwidth')).toBe('Three peaks, one at a false delay');
  const [directNs, sideNs, farNs] = [4, 4.6, 24].map((lengthM) => lengthM / 0.299792458);
  expect([sideNs - directNs, farNs]).toEqual([near(2, 0.01), near(80, 0.1)]);
  expect(peaksNs(narrow)).toEqual([near((directNs + sideNs) / 2, 1.5), near(farNs, 1)]);
  expect(peaksNs(wide)).toEqual([directNs, sideNs, farNs - 50].map((delayNs) => near(delayNs, 0.15)));
  expect(peaksNs(dense)).toEqual([directNs, sideNs, farNs].map((delayNs) => near(delayNs, 0.15)));
  expect(wide.text).toContain('so it aliases: it shows at 30.1 ns');
  expect(dense.text).toContain('nothing aliases');
});

test('beams: at 30° the same path comes through a side lobe, about 30 dB down', async () => {
  const [aimed, turned, gaussian, onItsSide] = await workThrough(lessonOf('beams'));
  expect(answerOf('beams')).toBe('The same path, about 30 dB weaker');
  expect(peakDb(aimed) - peakDb(turned)).toEqual(near(30, 3));
  expect(peaksNs(turned)).toEqual([near(3 / 0.299792458, 0.15)]);
  expect(marginDb(turned)).toBeGreaterThan(30);
  expect(typeOf(gaussian)).toBe(2);
  expect(peakDb(onItsSide)).toBeGreaterThan(peakDb(turned) + 3);
  const halved = await readingOf(setBeamwidth(5)(aimed.room.scenario));
  expect(halved.room.beamwidthDeg).toEqual(near(5, 0.05));
  expect(halved.room.patternDbi[0] - aimed.room.patternDbi[0]).toEqual(near(6, 0.3));
});

test("reflection: the echo vanishes at Brewster's angle, and a step clears the person's shadow", async () => {
  const [vertical, horizontal, steppedAside] = await workThrough(lessonOf('reflection'));
  expect(answerOf('reflection')).toBe('It nearly vanishes');
  const brewsterDeg = (Math.atan(Math.sqrt(5.24)) * 180) / Math.PI;
  expect(Number(/wall at ([\d.]+)°/.exec(vertical.text)[1])).toEqual(near(brewsterDeg, 0.3));
  // There, Fresnel's coefficient for a field along the wall is (ε − 1) / (ε + 1).
  const [echo] = reflectedRays(vertical);
  expect(gainDbOf(echo, 'surface')).toEqual(near(20 * Math.log10(4.24 / 6.24), 0.5));
  expect(reflectedRays(horizontal)[0].powerDb).toBeLessThan(echo.powerDb - 25);
  expect(vertical.rays[0]).toBe(echo);
  expect(gainDbOf(directRay(vertical), 'people')).toBeLessThan(-12);
  expect(gainDbOf(directRay(steppedAside), 'people')).toEqual(near(0, 1));
  const crossed = await readingOf(setIn('rx', { polarization: 45 })(vertical.room.scenario));
  expect(gainDbOf(reflectedRays(crossed)[0], 'polarization')).toEqual(near(-3.01, 0.05));
});

test('spread: it peaks at Δτ / 2 between the paths, where K is 0 dB', async () => {
  const [direct, between, late] = await workThrough(lessonOf('spread'));
  expect(answerOf('spread')).toBe('Between the two paths');
  const { rmsDelaySpreadNs, kFactorDb } = between.analysis;
  expect(rmsDelaySpreadNs.indexOf(Math.max(...rmsDelaySpreadNs))).toBe(between.at);
  expect([rmsDelaySpreadNs[between.at], kFactorDb[between.at]]).toEqual([near(5, 0.05), near(0, 0.6)]);
  for (const { at } of [direct, late]) expect(rmsDelaySpreadNs[at]).toBeLessThan(0.4);
  const [formulaNs, foundNs] = /gives ([\d.]+) ns, and the estimator finds ([\d.]+) ns/
    .exec(between.text)
    .slice(1)
    .map(Number);
  expect(foundNs).toEqual(near(formulaNs, 0.03));
});

test('method: the buttons visit all three types, and without scaling the ASR is one step at most', async () => {
  const [start, side, back, unscaled] = await workThrough(lessonOf('method'));
  expect(answerOf('method')).toBe('One step at most');
  expect([start, side, back].map(typeOf)).toEqual([1, 2, 3]);
  expect(asrDeg(start)).toBeGreaterThan(45);
  expect(asrDeg(unscaled)).toBeLessThanOrEqual(5);
  // One path through a Gaussian beam keeps its shape, and is 1 dB down at θ / √12.
  const step = 10 / Math.sqrt(12);
  const { analysis } = await readingOf({
    tx: { position: [0, 0, 1], antenna: { type: 'gaussian', beamwidth: 10 } },
    rx: { position: [3, 0, 1] },
    scan: { start: 0, stop: 2 * step, step },
    impairments: 'none',
    analysis: { window: 1, normalize: 'none' },
  });
  expect(start.text).toContain(`1 dB apart score ${analysis.correlation[0][1].toFixed(2)}`);
});

test('noise: it cuts a real ASR short, and with a wide window it makes false ones', async () => {
  const [quiet, noisy, averaged] = await workThrough(lessonOf('noise'), true);
  expect(answerOf('noise')).toBe('It shrinks to less than half');
  expect(asrDeg(quiet)).toEqual(near(quiet.truth.asrForwardDeg[0], 10));
  expect(quiet.labTimeS).toEqual(near(2700, 900));
  expect(noisy.truth.asrForwardDeg).toEqual(quiet.truth.asrForwardDeg);
  expect(asrDeg(noisy)).toBeLessThan(asrDeg(quiet) / 2);
  expect(median(noisy.analysis.noiseFloorDb) - median(quiet.analysis.noiseFloorDb)).toEqual(near(40, 1));
  const falseAsrDeg = ({ analysis }) =>
    median(analysis.asrForwardDeg.filter((_, index) => analysis.type[index] === 2));
  expect(typeOf(averaged)).toBe(2);
  expect(falseAsrDeg(averaged)).toBeGreaterThanOrEqual(3 * falseAsrDeg(noisy));
});

test('every explanation still reads when no ray arrives', async () => {
  const reading = await readingOf({
    scene: { objects: [{ wall: { from: [2, -3], to: [2, 3], top: 3 }, material: 'metal' }] },
    tx: { position: [0, 0, 1] },
    rx: { position: [4, 0, 1] },
    propagation: { transmission: false, diffraction: false, diffuse: false },
    sweep: { points: 21 },
    impairments: 'none',
  });
  for (const lesson of LESSONS)
    expect(lesson.explain(reading).flat().join('')).not.toMatch(/NaN|undefined|null/);
});
