import type { TracedScenario } from '@hornscan/campaign';
import { dbToPower, noiseGainPerBin, signedAngleDeg, toRadians } from '@hornscan/core';
import { noisePowerPerPoint } from '@hornscan/instruments';
import { scanAzimuthsDeg } from '@hornscan/scenario';

export const HEARINGS = ['Heard over ±90°', 'Heard over less', 'Blocked'] as const;

/** How far the scan hears the line of sight: it must stand `outageDb` above the nominal noise in each direction. */
export function hearingOf({ scenario, paths, link }: TracedScenario): (typeof HEARINGS)[number] {
  if (paths.count === 0 || paths.interactions(0).length > 0) return 'Blocked';
  const { sweep, impairments, analysis, scan } = scenario;
  const noisePerBin = noisePowerPerPoint(sweep, impairments) * noiseGainPerBin(analysis.taper, sweep.points);
  const heard = scanAzimuthsDeg(scenario).filter(
    (azimuthDeg) =>
      Math.abs(signedAngleDeg(azimuthDeg)) <= 90 &&
      link.pathPower(0, toRadians(azimuthDeg)) >= noisePerBin * dbToPower(analysis.outageDb),
  );
  return heard.length > 180 / scan.step ? 'Heard over ±90°' : 'Heard over less';
}
