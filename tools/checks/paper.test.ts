import { analyzeAsPaper } from '@hornscan/analysis';
import { presetScenario, scanAzimuthsDeg } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { medianOver, officeTrials, typeFraction } from '../docs/paper/trials.js';

it("gives the office the paper's equipment, scan and estimator, with every mechanism on", () => {
  const office = presetScenario('office');
  const horn = {
    antenna: { type: 'horn', gain: 25 },
    position: [expect.any(Number), expect.any(Number), 1.6],
  };
  expect(office).toMatchObject({
    sweep: { start: 59e9, stop: 61e9, points: 401, ifBandwidth: 1e3, power: 13 },
    tx: horn,
    rx: horn,
    scan: { rotate: 'tx' },
    analysis: { window: 3, asl: 0.8 },
    propagation: { transmission: true, diffraction: true, diffuse: true, atmosphere: true },
  });
  expect([...scanAzimuthsDeg(office)]).toEqual(Array.from({ length: 72 }, (_, index) => 5 * index));
});

it("holds the office's fit to the paper, with the estimator's defaults", { timeout: 300_000 }, async () => {
  const analyses = (await officeTrials()).map(({ scan }) => analyzeAsPaper(scan));
  expect(Math.abs(medianOver(analyses, ({ asrForwardDeg }) => asrForwardDeg[0]) - 75)).toBeLessThanOrEqual(
    10,
  );
  expect(medianOver(analyses, (analysis) => typeFraction(analysis))).toBeGreaterThanOrEqual(0.8);
});
