import { HEADING_KEYS } from '@hornscan/core';
import { measuredInput } from './scans.js';

const { analysis } = measuredInput();
const RUN_KEYS = {
  asrDeg: 'asr*Deg',
  lowDeg: 'low*Deg',
  highDeg: 'high*Deg',
  sideLobeFromDeg: 'sideLobeFrom*Deg',
};

export const everywhere = (value) => analysis.azimuthDeg.map(() => value);

/** A closed region with an interval of ±2°, unless `more` says otherwise. */
export const closed = (fromDeg, heading, asrDeg, more = {}) => ({
  fromDeg,
  heading,
  asrDeg,
  lowDeg: asrDeg - 2,
  highDeg: asrDeg + 2,
  open: false,
  sideLobeFromDeg: null,
  ...more,
});

export const open = (fromDeg, heading, asrDeg, more = {}) =>
  closed(fromDeg, heading, asrDeg, { highDeg: null, open: true, ...more });

/**
 * An analysis of 36 directions that states what a test wants shown, whatever the estimators would find. Its only refined
 * runs are `regions`. The paper's ASR is 20° everywhere, without a flag.
 */
export function statedAnalysis(regions, more = {}) {
  const refined = {
    regions: regions.map(({ fromDeg, heading, asrDeg }) => ({
      heading,
      startDeg: heading === 'forward' ? fromDeg : (fromDeg - asrDeg + 360) % 360,
      endDeg: heading === 'forward' ? (fromDeg + asrDeg) % 360 : fromDeg,
    })),
  };
  const paper = {};
  for (const [heading, way] of Object.entries(HEADING_KEYS)) {
    const runs = analysis.azimuthDeg.map((deg) =>
      regions.find((region) => region.heading === heading && region.fromDeg === deg),
    );
    for (const [key, name] of Object.entries(RUN_KEYS))
      refined[name.replace('*', way)] = runs.map((run) => run?.[key] ?? null);
    refined[`open${way}`] = runs.map((run) => run?.open ?? false);
    paper[`asr${way}Deg`] = everywhere(20);
    for (const flag of ['censored', 'noiseLimited', 'outage']) paper[flag + way] = everywhere(false);
  }
  const phaseCentre = {
    offsetM: null,
    uncertaintyM: null,
    matters: false,
    assumedSlopeDeg: null,
    reason: 'It is only a test.',
  };
  return { ...analysis, ...paper, type: everywhere(1), sectors: [], refined, phaseCentre, ...more };
}

/** Types with outage at the given azimuths. */
export const outageAt = (...anglesDeg) => analysis.azimuthDeg.map((deg) => (anglesDeg.includes(deg) ? 2 : 1));
