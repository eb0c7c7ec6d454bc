import { nearestDirection } from '@hornscan/figures';
import { resolveScenario } from '@hornscan/scenario';
import { ENGINE } from '../engine/engine.js';

/** What the page would show for a scenario, with the horn at one azimuth. */
export async function readingOf(scenario, azimuthDeg = 0, withTruth = false) {
  const { analysis, simulation, profiles } = await ENGINE.measure(scenario);
  const truth = withTruth ? ENGINE.truth(scenario).truth : undefined;
  const at = nearestDirection(analysis.azimuthDeg, azimuthDeg);
  return { ...simulation, rays: simulation.rays[at], analysis, profiles, truth, at };
}

/** The readings at a lesson's start, and after each of its experiments in turn. */
export async function workThrough(lesson, withTruth = false) {
  let scenario = resolveScenario(lesson.scenario);
  let azimuthDeg = 0;
  const readings = [];
  for (const experiment of [{}, ...lesson.experiments]) {
    scenario = experiment.edit?.(scenario) ?? scenario;
    azimuthDeg = experiment.azimuthDeg ?? azimuthDeg;
    const reading = await readingOf(scenario, azimuthDeg, withTruth && readings.length < 2);
    readings.push({
      ...reading,
      text: lesson
        .explain(reading)
        .map((parts) => parts.join(''))
        .join('\n'),
    });
  }
  return readings;
}
