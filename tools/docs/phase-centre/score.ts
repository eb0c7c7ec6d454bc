import { findPhaseCentre, profileScan, type PhaseCentre } from '@hornscan/analysis';
import { scanScenario } from '@hornscan/campaign';
import { hearingOf, type HEARINGS } from './hearing.js';
import { randomSetUps, type SetUp } from './set-ups.js';

export const SCANS_PER_ROOM = 10;
export const OFFSETS_M = [-0.05, 0.15] as const;

export interface ScoredScan extends SetUp {
  readonly hearing: (typeof HEARINGS)[number];
  /** Of the straight line between the antennas, up or down. */
  readonly slopeDeg: number;
  readonly found: PhaseCentre;
  /** From the sweeps alone, as from files that note no distance, tilt or slope. */
  readonly foundWithoutNotes: PhaseCentre;
}

export async function scoreRoom(seed: number): Promise<ScoredScan[]> {
  const scored: ScoredScan[] = [];
  for (const { traced, ...setUp } of randomSetUps(seed, SCANS_PER_ROOM, OFFSETS_M)) {
    const { scan } = await scanScenario(traced);
    const [found, foundWithoutNotes] = [scan.notes, {}].map((notes) =>
      findPhaseCentre(profileScan({ ...scan, notes })),
    );
    const slopeDeg = Math.abs(scan.notes?.slopeDeg ?? 0);
    scored.push({ ...setUp, hearing: hearingOf(traced), slopeDeg, found, foundWithoutNotes });
  }
  return scored;
}

/** Of each scan that gives an offset, its absolute error and whether its interval holds the true one. */
export const errorsOf = (scans: readonly ScoredScan[]) =>
  scans.flatMap(({ offsetM, found }) => {
    if (found.offsetM === null) return [];
    const errorM = Math.abs(found.offsetM - offsetM);
    return [{ errorM, covered: errorM <= (found.uncertaintyM ?? 0) }];
  });
