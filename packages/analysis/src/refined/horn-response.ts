import { modulo, signedAngleDeg, SPEED_OF_LIGHT_M_PER_S, toRadians } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom } from '../input/directions.js';
import { strongestProfile } from '../parameters/types.js';
import { beamAround } from '../phase-centre/beam.js';

/** What is assumed where the scan shows no beam. */
const USUAL_BEAMWIDTH_DEG = 15;

/** What the horn does to a path that it has turned `turnDeg` away from. */
export interface HornResponse {
  readonly beamwidthDeg: number;
  /** The power that is left of it, roughly. */
  gain(turnDeg: number): number;
  /** How much later it arrives, since the phase centre lies off the axis. */
  lagS(turnDeg: number): number;
}

/** The scan's strongest path traces out the pattern. Its two flanks are averaged. */
export function hornResponse(profiled: ProfiledScan, offsetM: number | null): HornResponse {
  const { grid, axis, profiles } = profiled;
  const lagS = (turnDeg: number): number =>
    ((offsetM ?? 0) / SPEED_OF_LIGHT_M_PER_S) * (1 - Math.cos(toRadians(turnDeg)));
  const strongest = strongestProfile(profiled);
  if (!strongest) return { beamwidthDeg: USUAL_BEAMWIDTH_DEG, gain: () => 1, lagS };
  const aimed = profiles.indexOf(strongest);
  const { peak } = strongest;
  const gainsAt = (steps: number): number[] => {
    const index = stepFrom(grid, aimed, steps);
    const profile = index < 0 ? null : profiles[index];
    const bin = modulo(
      peak.bin + Math.round(peak.offset + lagS(steps * grid.stepDeg) / axis.binS),
      axis.bins,
    );
    if (!profile) return [];
    const power = Math.max(profile.power[bin], profile.noiseFloor);
    return [Math.min(1, (power / strongest.power[peak.bin]) * (profile.unit / strongest.unit) ** 2)];
  };
  const gains: number[] = [];
  for (let steps = 0; steps < profiles.length; steps++) {
    const [one = gains[steps - 1], other = one] = [...gainsAt(steps), ...gainsAt(-steps)];
    gains.push(Math.sqrt(one * other));
  }
  return {
    beamwidthDeg: beamAround(profiled, aimed)?.halfPowerWidthDeg ?? USUAL_BEAMWIDTH_DEG,
    gain(turnDeg) {
      const steps = Math.min(Math.abs(signedAngleDeg(turnDeg)) / grid.stepDeg, gains.length - 1);
      const [whole, part] = [Math.floor(steps), steps % 1];
      return part > 0 ? gains[whole] ** (1 - part) * gains[whole + 1] ** part : gains[whole];
    },
    lagS,
  };
}
