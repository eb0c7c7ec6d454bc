import { analyzeAsPaper, type PaperAnalysis } from '@hornscan/analysis';
import { scanScenario, type TracedScenario } from '@hornscan/campaign';
import { noiseGainPerBin, powerToDb } from '@hornscan/core';
import { noisePowerPerPoint, type Impairments } from '@hornscan/instruments';
import { rate } from '../rates.js';

/** One ASR of a noisy scan: its flags, and what the same scan shows without the receiver's noise. */
export interface ScoredRun {
  readonly noisePerPointDb: number;
  readonly flaggedNoise: boolean;
  readonly flaggedOutage: boolean;
  readonly censored: boolean;
  /** How many steps longer the ASR is without noise. */
  readonly stepsLost: number;
  /** A direction of the run has a noise-free peak under the outage level. */
  readonly meetsOutage: boolean;
}

/** Scans a room once without receiver noise and once at each cable loss. One seed gives all of them the same pointing and drift. */
export async function scoreRuns(
  traced: TracedScenario,
  seed: number,
  cableLossesDb: readonly number[],
): Promise<ScoredRun[]> {
  const measure = async (impairments: Impairments): Promise<PaperAnalysis> =>
    analyzeAsPaper((await scanScenario(traced, { seed, impairments })).scan, traced.scenario.analysis);
  const clean = await measure({ ...traced.scenario.impairments, noiseFloor: 'none' });
  const runs: ScoredRun[] = [];
  for (const cableLoss of cableLossesDb) {
    const impairments = { ...traced.scenario.impairments, cableLoss };
    runs.push(
      ...compare(await measure(impairments), clean, noisePowerPerPoint(traced.scenario.sweep, impairments)),
    );
  }
  return runs;
}

function compare(noisy: PaperAnalysis, clean: PaperAnalysis, noisePerPoint: number): ScoredRun[] {
  const { points } = noisy.scan;
  const outageLevelDb =
    powerToDb(noisePerPoint * noiseGainPerBin(noisy.settings.taper, points)) + noisy.settings.outageDb;
  const inOutage = clean.peakPowerDb.map((peakDb) => (peakDb ?? -Infinity) < outageLevelDb);
  const count = inOutage.length;
  const stepsOf = (asrDeg: number | null): number => Math.round(((asrDeg ?? 0) * count) / 360);
  return (['Forward', 'Backward'] as const).flatMap((heading) =>
    noisy[`asr${heading}Deg`].map((asrDeg, start) => {
      const steps = stepsOf(asrDeg);
      const sign = heading === 'Forward' ? 1 : -1;
      return {
        noisePerPointDb: powerToDb(noisePerPoint),
        flaggedNoise: noisy[`noiseLimited${heading}`][start],
        flaggedOutage: noisy[`outage${heading}`][start],
        censored: noisy[`censored${heading}`][start],
        stepsLost: stepsOf(clean[`asr${heading}Deg`][start]) - steps,
        meetsOutage: Array.from(
          { length: steps + 1 },
          (_, step) => inOutage[(start + sign * step + count) % count],
        ).includes(true),
      };
    }),
  );
}

type Test = (run: ScoredRun) => boolean;

/** The noise flag is scored on the runs that a user would read it for: those neither censored nor flagged as outage. */
export function flagRates(runs: readonly ScoredRun[]) {
  const usable = runs.filter((run) => !run.censored && !run.flaggedOutage);
  const flaggedNoise: Test = (run) => run.flaggedNoise;
  const flaggedOutage: Test = (run) => run.flaggedOutage;
  return {
    noiseHits: rate(usable, (run) => run.stepsLost >= 1, flaggedNoise),
    largeNoiseHits: rate(usable, (run) => run.stepsLost >= 2, flaggedNoise),
    noiseFalseAlarms: rate(usable, (run) => run.stepsLost <= 0, flaggedNoise),
    outageHits: rate(runs, (run) => run.meetsOutage, flaggedOutage),
    outageFalseAlarms: rate(runs, (run) => !run.meetsOutage, flaggedOutage),
    unflaggedWithinAStep: rate(
      usable,
      (run) => !run.flaggedNoise,
      (run) => Math.abs(run.stepsLost) <= 1,
    ),
  };
}
