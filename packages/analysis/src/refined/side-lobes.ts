import { dbToPower, modulo, signedAngleDeg, SPEED_OF_LIGHT_M_PER_S, toRadians } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom, tidyDeg } from '../input/directions.js';
import { strongestProfile } from '../parameters/types.js';
import { beamAround } from '../phase-centre/beam.js';

/** The main lobe reaches so many half-power widths from the boresight. */
const MAIN_LOBE_WIDTHS = 2;
/** No side lobe is taken to be higher, so that a second path at the strongest one's delay is not mistaken for one. */
const HIGHEST_SIDE_LOBE = dbToPower(-20);
/** Another path meets the pattern at another elevation and polarisation, and may leak this much more. */
const PATTERN_MARGIN = dbToPower(6);
/** Leaks carry a direction from this fraction of the Σ P² of Eq. 2. */
const CARRYING_FRACTION = 0.3;
/** Bins under this fraction of the peak add little to that sum, and those under this SNR may be noise. */
const [LEAST_OF_PEAK, LEAST_SNR] = [0.15, dbToPower(9)];
/** A side lobe comes from the horn's rim, which lies up to this much nearer than its phase centre. */
const RIM_M = 0.025;
/** What is allowed for where the offset was not found. */
const UNKNOWN_OFFSETS_M = [0, 0.06];

interface Run {
  readonly start: number;
  readonly sense: 1 | -1;
  readonly steps: number;
}

/**
 * Gives the turn from a run's start, in degrees, at which paths that leak through the horn's side or back lobes begin
 * to carry it; `null` if they never do. See docs/side-lobes.md.
 */
export function sideLobeOnsets(profiled: ProfiledScan, offsetM: number | null): (run: Run) => number | null {
  const { grid, profiles } = profiled;
  const isLeak = leakTest(profiled, offsetM);
  if (!isLeak) return () => null;
  const fractions = profiles.map((profile, direction) =>
    profile ? leakedFraction(profile, (bin) => isLeak(direction, bin)) : 0,
  );
  return ({ start, sense, steps }) => {
    let before = 0;
    for (let step = 0; step <= steps; step++) {
      const fraction = fractions[stepFrom(grid, start, sense * step)];
      if (fraction >= CARRYING_FRACTION) {
        const earlier = step === 0 ? 0 : (fraction - CARRYING_FRACTION) / (fraction - before);
        return tidyDeg((step - earlier) * grid.stepDeg);
      }
      before = fraction;
    }
    return null;
  };
}

function leakedFraction(
  { power, peak, noiseFloor }: DirectionalProfile,
  isLeak: (bin: number) => boolean,
): number {
  const least = Math.max(LEAST_OF_PEAK * peak.power, LEAST_SNR * noiseFloor);
  let [leaked, total] = [0, 0];
  for (let bin = 0; bin < power.length; bin++) {
    if (power[bin] < least) continue;
    total += power[bin] ** 2;
    if (isLeak(bin)) leaked += power[bin] ** 2;
  }
  return total > 0 ? leaked / total : 0;
}

/**
 * The scan's strongest path traces out the horn's pattern. A bin is a leak if some direction beyond the main lobe holds
 * enough power at that delay to explain it through this pattern. There is no test if the scan shows no beam.
 */
function leakTest(
  profiled: ProfiledScan,
  offsetM: number | null,
): ((direction: number, bin: number) => boolean) | null {
  const { grid, axis, profiles } = profiled;
  const strongest = strongestProfile(profiled);
  const aimed = profiles.indexOf(strongest);
  const beam = strongest && beamAround(profiled, aimed);
  if (!strongest || !beam) return null;
  const binM = axis.binS * SPEED_OF_LIGHT_M_PER_S;
  const offsetsM = offsetM === null ? UNKNOWN_OFFSETS_M : [offsetM];
  const largestIn = (direction: number, from: number, to: number): number => {
    const profile = direction < 0 ? null : profiles[direction];
    if (!profile) return 0;
    let largest = 0;
    for (let bin = from; bin <= to; bin++) largest = Math.max(largest, profile.power[modulo(bin, axis.bins)]);
    return largest * (profile.unit / strongest.unit) ** 2;
  };
  const count = profiles.length;
  const turns = Array.from({ length: grid.fullCircle ? count >> 1 : count - 1 }, (_, index) => index + 1)
    .map((steps) => {
      const turnDeg = Math.abs(signedAngleDeg(steps * grid.stepDeg));
      const shiftsM = offsetsM.map((ownM) => ownM * (1 - Math.cos(toRadians(turnDeg))));
      const early = Math.floor((Math.min(...shiftsM) - RIM_M) / binM);
      const late = Math.ceil(Math.max(...shiftsM) / binM);
      const { bin } = strongest.peak;
      const levels = [steps - 1, steps, steps + 1].flatMap((near) =>
        [near, -near].map((turn) => largestIn(stepFrom(grid, aimed, turn), bin + early, bin + late)),
      );
      const gain = Math.min((PATTERN_MARGIN * Math.max(...levels)) / strongest.peak.power, HIGHEST_SIDE_LOBE);
      return { steps, turnDeg, early, late, gain };
    })
    .filter(({ turnDeg }) => turnDeg >= MAIN_LOBE_WIDTHS * beam.halfPowerWidthDeg);
  return (direction, bin) => {
    const level = largestIn(direction, bin, bin);
    return turns.some(({ steps, early, late, gain }) =>
      [1, -1].some((sense) => {
        const heardAt = (away: number): number =>
          largestIn(stepFrom(grid, direction, sense * away), bin - late, bin - early);
        const source = heardAt(steps);
        // If the level rises toward this direction, the path lies nearer, and that is the far flank of its main lobe.
        return gain * source >= level && source >= heardAt(steps - 1);
      }),
    );
  };
}
