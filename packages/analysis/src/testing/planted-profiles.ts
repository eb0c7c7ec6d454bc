import { profileScanOf } from './synthetic.js';

/** A profile with the given `{ bin: power }` and nothing else. */
export function spikes(powers, bins = 64) {
  return Array.from({ length: bins }, (_, bin) => powers[bin] ?? 0);
}

/** The same with ln 2 in all other bins, so that the noise floor, median / ln 2, is exactly 1. */
export function overUnitFloor(powers, bins = 64) {
  return Array.from({ length: bins }, (_, bin) => powers[bin] ?? Math.LN2);
}

/** Profiles in bins of 1 ns, spread evenly round the circle from 0°. */
export function circleOf(profiles) {
  return profileScanOf(
    profiles,
    profiles.map((_, index) => (index * 360) / profiles.length),
  );
}

/** Profiles in bins of 1 ns, the first of which lies at `firstNs`. */
export function startingAt(firstNs, profiles) {
  const scan = profileScanOf(profiles);
  return { ...scan, delayS: scan.delayS.map((delayS) => delayS + firstNs * 1e-9) };
}
