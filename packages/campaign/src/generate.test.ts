import { analyzeAsPaper } from '@hornscan/analysis';
import { SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { parseScenario, resolveScenario } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { generate, toRecording } from './generate.js';
import { createTracedScenario } from './tracing/traced-scenario.js';
import { truthFromColumns } from './truth/truth-columns.js';

const isotropic = { type: 'isotropic' };
const gaussian = { type: 'gaussian', gain: 25, beamwidth: 10, sideLobe: 'none' };
const link = (distanceM, extra = {}) =>
  resolveScenario({
    tx: { position: [distanceM, 0, 1], antenna: gaussian },
    rx: { position: [0, 0, 1], antenna: gaussian },
    propagation: { atmosphere: false },
    scan: { start: -10, stop: 10, step: 5 },
    impairments: 'none',
    ...extra,
  });

it.each(['tx', 'rx'])('gives Friis amplitude and phase without impairments, as %s turns', async (rotate) => {
  const { scan } = await generate(link(3, { scan: { rotate, start: -10, stop: 10, step: 5 } }));
  scan.azimuthDeg.forEach((azimuthDeg, row) => {
    scan.frequencyHz.forEach((frequencyHz, column) => {
      const wavelengthM = SPEED_OF_LIGHT_M_PER_S / frequencyHz;
      const amplitude = (10 ** 2.5 * 2 ** (-2 * (azimuthDeg / 10) ** 2) * wavelengthM) / (4 * Math.PI * 3);
      const phaseRad = (-2 * Math.PI * 3) / wavelengthM;
      const at = row * 401 + column;
      const [re, im] = [scan.s21.re[at] / amplitude, scan.s21.im[at] / amplitude];
      expect(Math.hypot(re - Math.cos(phaseRad), im - Math.sin(phaseRad))).toBeLessThan(1e-5);
    });
  });
});

it('aliases a path beyond the delay range, and says so', async () => {
  const { scan, warnings, truth } = await generate(link(75));
  expect(warnings.join()).toMatch(/delay range is 200 ns, but delays reach 250.2 ns.*sweep.points to 503/);
  expect(analyzeAsPaper(scan).peakDelayNs[2]).toBeCloseTo(75e9 / SPEED_OF_LIGHT_M_PER_S - 200, 1);
  expect(truth.type[2]).toBe(1);
  expect(createTracedScenario(link(75, { sweep: { points: 503 } })).warnings).toEqual([]);
});

it('warns of horns in each other’s near field', () => {
  const tx = { position: [0.4, 0, 1], antenna: { type: 'horn', gain: 25 } };
  expect(createTracedScenario(link(0.4, { tx })).warnings.join()).toMatch(
    /0.4 m apart, but the far field starts at 1/,
  );
});

it('treats a link with no path as a result', async () => {
  const scene = { objects: [{ box: { center: [1.5, 0, 1], size: [0.1, 9, 9] }, material: 'metal' }] };
  const propagation = { transmission: false, diffraction: false, diffuse: false };
  const { scan, truth, site: traced } = await generate(link(3, { scene, propagation }));
  expect(traced.paths.count).toBe(0);
  expect(scan.s21.re.every((value) => value === 0)).toBe(true);
  expect(new Set([...truth.asrForwardDeg, ...analyzeAsPaper(scan).asrForwardDeg])).toEqual(new Set([null]));
});

it('gives the same data again from the stored scenario, and other data from another seed', async () => {
  const scenario = resolveScenario({ extends: 'office', rx: { antenna: isotropic }, scan: { stop: 20 } });
  const first = toRecording(await generate(scenario));
  expect(toRecording(await generate(parseScenario(first.scenario)))).toEqual(first);
  expect((await generate({ ...scenario, seed: 2 })).scan.s21.re[0]).not.toBe(first.scan.s21.re[0]);
});

it('lines the truth up with the analysis in memory, and with the sweeps in a file', async () => {
  const campaign = await generate(link(3, { scan: { start: -180, stop: 180, step: 20 } }));
  expect(campaign.truth.azimuthDeg).toEqual(analyzeAsPaper(campaign.scan).azimuthDeg);
  const stored = toRecording(campaign).truth;
  expect(stored.azimuth_deg).toEqual(campaign.scan.azimuthDeg);
  expect(stored.power_db[9] - stored.power_db[8]).toBeCloseTo(160 * Math.log10(2), 3);
});

it('stores a truth for every sweep of a step that is typed short', async () => {
  const tx = { position: [3, 0, 1], antenna: isotropic };
  const campaign = await generate(link(3, { tx, scan: { step: 51.43 } }));
  const friisDb = 25 + 20 * Math.log10(SPEED_OF_LIGHT_M_PER_S / 60e9 / (4 * Math.PI * 3));
  const stored = toRecording(campaign).truth;
  expect([...stored.power_db]).toEqual(Array(7).fill(expect.closeTo(friisDb, 6)));
  const { azimuthDeg, settings } = analyzeAsPaper(campaign.scan);
  expect(truthFromColumns(stored, settings).azimuthDeg).toEqual(azimuthDeg);
});
