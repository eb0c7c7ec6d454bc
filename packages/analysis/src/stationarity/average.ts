import { countOf, dbToPower, InputError, sum } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from '../delay/directional-profiles.js';
import { addScaled, zeroRows, type Profile } from '../delay/profile.js';
import { stepFrom, type DirectionGrid } from '../input/directions.js';
import { DEFAULT_ANALYSIS_SETTINGS, type AnalysisSettings } from '../settings.js';

/** The angular averaged profiles (Tan et al. 2018, Eq. 1); `null` where the window meets an edge or a gap. */
export function angularAverages({ profiles, grid, axis, settings }: ProfiledScan): (Profile | null)[] {
  const { window } = settings;
  checkWindow(window, profiles.length);
  const normal = profiles.map((profile) => profile && normalized(profile, settings));
  if (window === 1) return normal;
  return zeroRows(profiles.length, axis.bins).map((power, index) => {
    const members = windowAround(grid, index, window).map((member) => (member < 0 ? null : normal[member]));
    return members.every((member) => member !== null) ? meanOf(members, power) : null;
  });
}

/** The directions from ⌊(n − 1) / 2⌋ steps behind to ⌊n / 2⌋ ahead; −1 for those beyond a sector's edge. */
export function windowAround(grid: DirectionGrid, index: number, window: number): number[] {
  const behind = (window - 1) >> 1;
  const members: number[] = [];
  for (let place = 0; place < window; place++) members.push(stepFrom(grid, index, place - behind));
  return members;
}

function checkWindow(window: number, directions: number): void {
  // A lone sweep still has a delay spread and a K-factor, which should need no option.
  if (window <= directions || (directions === 1 && window === DEFAULT_ANALYSIS_SETTINGS.window)) return;
  throw new InputError(
    `The window of ${window} directions is larger than the scan, which has ${countOf(directions, 'direction')}.`,
    `Choose a window of at most ${directions}.`,
  );
}

/** `null` if a threshold leaves nothing. Normalising itself changes only the unit. */
function normalized(
  profile: DirectionalProfile,
  { thresholdDb, normalize }: AnalysisSettings,
): Profile | null {
  const least = thresholdDb === 'none' ? 0 : profile.noiseFloor * dbToPower(thresholdDb);
  if (profile.power[profile.peak.bin] < least) return null;
  const power = least > 0 ? profile.power.map((value) => (value >= least ? value : 0)) : profile.power;
  if (normalize === 'none') return { power, unit: profile.unit };
  return { power, unit: 1 / Math.sqrt(normalize === 'peak' ? profile.peak.power : sum(power)) };
}

/** Writes the mean into `power`, which holds zeros. */
function meanOf(members: readonly Profile[], power: Float64Array): Profile {
  const unit = Math.max(...members.map((member) => member.unit));
  for (const member of members) addScaled(power, member.power, (member.unit / unit) ** 2 / members.length);
  return { power, unit };
}
