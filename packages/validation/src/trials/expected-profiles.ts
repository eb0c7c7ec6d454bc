import { arrangeDirections } from '@hornscan/analysis';
import { SAMPLES_PER_CELL, TrueChannel, type TracedScenario } from '@hornscan/campaign';
import { bandSpanHz, type ProfileScan } from '@hornscan/core';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import { builtInTrial } from './built-in.js';
import type { Runs, Trial } from './estimate.js';

/** The built-in estimators on the truth's own profiles. Only step and window set them apart from the truth. */
export function estimateWithoutFading(traced: TracedScenario, withRefined: boolean): Trial {
  const scannedDeg = scanAzimuthsDeg(traced.scenario);
  // These profiles have no noise floor for a threshold to lie above, or for a flag to go by.
  const settings = { ...traced.scenario.analysis, thresholdDb: 'none' } as const;
  const { azimuthDeg } = arrangeDirections(scannedDeg);
  const trial = builtInTrial(expectedProfiles(traced, scannedDeg), settings, azimuthDeg, withRefined);
  const never = azimuthDeg.map(() => false);
  const unflagged = (runs?: Runs): Runs | undefined => runs && { ...runs, noiseLimited: never, outage: never };
  return { ...trial, forward: unflagged(trial.forward), backward: unflagged(trial.backward) };
}

function expectedProfiles(traced: TracedScenario, azimuthDeg: Float64Array): ProfileScan {
  const { sweep, analysis } = traced.scenario;
  const channel = new TrueChannel(traced, analysis);
  const profiles = Array.from(azimuthDeg, (angleDeg) => channel.profile(angleDeg));
  const bins = profiles.find((profile) => profile !== null)?.shape.length ?? 2;
  const power = new Float64Array(profiles.length * bins);
  profiles.forEach((profile, row) => {
    profile?.shape.forEach((value, bin) => (power[row * bins + bin] = value * profile.peakPower));
  });
  const binS = 1 / (SAMPLES_PER_CELL * bandSpanHz(sweep));
  return { azimuthDeg, delayS: Float64Array.from({ length: bins }, (_, bin) => bin * binS), power };
}
