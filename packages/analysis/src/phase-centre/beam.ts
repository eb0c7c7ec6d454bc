import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom } from '../input/directions.js';
import { gaussianThrough, HALF_POWER_WIDTHS } from './pulse.js';

/** A level that has not halved within this turn shows no beam. */
const WIDEST_HALF_BEAM_DEG = 60;

/** The main lobe, as one path traces it out. */
export interface Beam {
  /** The scan azimuth that the path comes from. */
  readonly headingDeg: number;
  readonly halfPowerWidthDeg: number;
  /** The scan holds only one flank, so the heading is taken to be the direction at its edge. */
  readonly oneSided: boolean;
}

/** The beam of the component that peaks in direction `strongest`; `null` if its level does not fall to either side. */
export function beamAround({ grid, profiles }: ProfiledScan, strongest: number): Beam | null {
  const own = profiles[strongest];
  if (!own) return null;
  const { bin } = own.peak;
  const levelAt = (steps: number): number | undefined => {
    const index = stepFrom(grid, strongest, steps);
    const profile = index < 0 ? null : profiles[index];
    return profile ? (profile.power[bin] / own.power[bin]) * (profile.unit / own.unit) ** 2 : undefined;
  };
  for (let steps = 1; steps * grid.stepDeg <= WIDEST_HALF_BEAM_DEG; steps++) {
    const [behind, ahead] = [levelAt(-steps), levelAt(steps)];
    const [left, right] = [behind ?? ahead, ahead ?? behind];
    if (left === undefined || right === undefined) return null;
    if (left * right > 1 / 4) continue;
    const { position, width } = gaussianThrough(left, 1, right);
    const spacingDeg = steps * grid.stepDeg;
    return {
      headingDeg: grid.azimuthDeg[strongest] + position * spacingDeg,
      halfPowerWidthDeg: Math.max(HALF_POWER_WIDTHS * width, 1 / 2) * spacingDeg,
      oneSided: behind === undefined || ahead === undefined,
    };
  }
  return null;
}
