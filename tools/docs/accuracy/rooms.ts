import { powerToDb } from '@hornscan/core';
import { drawSample, parseRecipe } from '@hornscan/dataset';
import { noisePowerPerPoint } from '@hornscan/instruments';
import { resolveScenario, type Scenario } from '@hornscan/scenario';

/** A furnished, cluttered office of the `offices` recipe. Each seed gives another room. */
export const randomOffice = (seed: number): Scenario =>
  drawSample(parseRecipe('extends: offices', { seed }), 0).scenario;

/** A small lab with a wide band, where a phase centre off the axis does most harm. */
export function wideBandLab(): Scenario {
  const antenna = { type: 'horn', gain: 20 };
  return resolveScenario({
    scene: { room: { size: [6, 4, 2.8], walls: 'plasterboard' } },
    tx: { position: [4.4, 2.2, 1.4], antenna },
    rx: { position: [1.2, 1.9, 1.4], antenna },
    sweep: { start: '57 GHz', stop: '64 GHz' },
  });
}

/** Sets the cable loss that gives this noise in one point, re S21 = 1. */
export function withNoise(scenario: Scenario, noiseDb: number): Scenario {
  const { sweep, impairments } = scenario;
  const cableLoss = impairments.cableLoss + noiseDb - powerToDb(noisePowerPerPoint(sweep, impairments));
  return { ...scenario, impairments: { ...impairments, cableLoss } };
}
