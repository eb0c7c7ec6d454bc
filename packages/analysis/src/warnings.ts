import { countOf, dbToPower, isProfileScan, minimum, powerToDb, rounded } from '@hornscan/core';
import type { DirectionalProfile, ProfiledScan } from './delay/directional-profiles.js';
import type { PaperAnalysis, PhaseCentre } from './result.js';
import { directionsInWords } from './wording.js';

/** With fewer independent delays than this, the median of a profile is no measure of its noise. */
const FEWEST_DELAYS = 32;
/** The fraction of directions in which noise alone may be heard. */
const FALSE_HEARING = 0.01;

/** What a reader of these results must be told. */
export function warningsAbout(profiled: ProfiledScan, analysis: Omit<PaperAnalysis, 'warnings'>): string[] {
  const { axis, grid, profiles } = profiled;
  const warnings = [...grid.warnings];
  const silent = directionsInWords(
    grid.azimuthDeg,
    (index) => !profiles[index] && grid.rows[index].length > 0,
  );
  if (silent) warnings.push(`There is no power at all at ${silent}. No window or ASR bridges the gap.`);
  if (grid.azimuthDeg.length === 1) warnings.push('The scan has one direction, so it gives no ASR.');
  else if (analysis.asrForwardDeg.every((asrDeg) => asrDeg === null) && profiles.some(Boolean)) {
    warnings.push(
      `No ${analysis.settings.window} neighbouring directions all have a profile, so there is no ASR. Try a smaller window.`,
    );
  }
  const gated = axis.gate.bins < axis.bins;
  const delays = gated ? Math.round((axis.gate.bins * axis.binS) / axis.resolutionS) : analysis.scan.points;
  if (delays < FEWEST_DELAYS) {
    warnings.push(
      `The ${gated ? 'gate leaves' : 'scan has'} only ${countOf(delays, 'resolvable delay')}, too few to find the noise floor. ` +
        'Delay spread, K-factor, types and flags are unreliable.',
    );
  } else warnings.push(...noiseWarnings(profiled, delays));
  return [...warnings, ...lineOfSightWarnings(analysis)];
}

/** Outage, and with it every open run, rests on the noise floor. */
function noiseWarnings({ scan, profiles, settings }: ProfiledScan, delays: number): string[] {
  const present = profiles.filter((profile) => profile !== null);
  const isCut = ({ power, noiseFloor }: DirectionalProfile): boolean =>
    noiseFloor <= minimum(power) / Math.LN2;
  if (isProfileScan(scan) && present.length > 0 && 2 * present.filter(isCut).length > present.length) {
    return [
      'Most bins of the profiles hold one value, so their noise floor is unknown. If they were thresholded or clipped, ' +
        'outage, the flags and the refined ASRs are unreliable. Give the profiles with their noise, or the sweeps.',
    ];
  }
  // Each delay of noise alone passes a level T times its mean with the probability exp(−T).
  const safeLevel = Math.log(delays / FALSE_HEARING);
  if (dbToPower(settings.outageDb) >= safeLevel) return [];
  return [
    `Noise alone can pass an outage level of ${settings.outageDb} dB, and would then get a type and a refined ASR. ` +
      `Use at least ${Math.ceil(powerToDb(safeLevel))} dB.`,
  ];
}

function lineOfSightWarnings({ los, type }: Pick<PaperAnalysis, 'los' | 'type'>): string[] {
  if (los.delayNs === null) return [];
  const delay = `${rounded(los.delayNs, 2)} ns`;
  if (los.source === 'assumed') {
    return [
      `LOS was assumed to be the scan's strongest component, at ${delay}. Give the LOS delay, or "none", to be sure of the types.`,
    ];
  }
  if (type.includes(1) || !type.includes(3)) return [];
  return [
    `No direction peaks at the LOS delay of ${delay}. If the link has a line of sight, check that delay and the calibration.`,
  ];
}

export function phaseCentreWarnings({ offsetM, matters, assumedSlopeDeg }: PhaseCentre): string[] {
  if (!matters) return [];
  if (offsetM === null) {
    return [
      "The horn's phase centre lies far enough off the turning axis to change the ASRs, but this scan does not tell how far. " +
        'To find it, scan the full circle with a line of sight and less noise.',
    ];
  }
  const offset = `${rounded(1000 * Math.abs(offsetM), 0)} mm`;
  const [side, cure] = offsetM > 0 ? ['ahead of', 'back'] : ['behind', 'forward'];
  const link = assumedSlopeDeg ? `a link that slopes by ${rounded(assumedSlopeDeg, 0)}°` : 'a level link';
  return [
    `The horn's phase centre lies ${offset} ${side} the turning axis, which shifts delays enough to change the paper's ASRs. ` +
      `Move the horn ${offset} ${cure} on its mount, or use the refined ASRs, which allow for it.` +
      (assumedSlopeDeg === null ? '' : ` That distance assumes ${link}, since the scan notes no slope_deg.`),
  ];
}
