import { analyzeAsPaper } from '@hornscan/analysis';
import { TrueChannel, type TracedScenario } from '@hornscan/campaign';
import { bandSpanHz, type ProfileScan, SAMPLES_PER_CELL } from '@hornscan/core';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import { trialOf, type Trial } from './estimate.js';

/** The built-in estimator on the truth's own profiles. Only step and window set it apart from the truth. */
export function estimateWithoutFading(traced: TracedScenario): Trial {
  const scannedDeg = scanAzimuthsDeg(traced.scenario);
  // These profiles have no noise floor for a threshold to lie above.
  const analysis = analyzeAsPaper(expectedProfiles(traced, scannedDeg), {
    ...traced.scenario.analysis,
    thresholdDb: 'none',
  });
  const { azimuthDeg, asrForwardDeg, asrBackwardDeg, censoredForward, censoredBackward } = analysis;
  return trialOf(
    { azimuthDeg, asrForwardDeg, asrBackwardDeg, censoredForward, censoredBackward },
    scannedDeg,
    azimuthDeg,
  );
}

export function expectedProfiles(traced: TracedScenario, azimuthDeg: Float64Array): ProfileScan {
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
