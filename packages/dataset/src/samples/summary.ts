import type { Analysis, Series } from '@hornscan/analysis';
import type { Campaign, TracedScenario } from '@hornscan/campaign';
import { pathGainsDb } from '@hornscan/channel';
import {
  bandCentreHz,
  dbToPower,
  distance,
  powerToDb,
  rmsSpread,
  SPEED_OF_LIGHT_M_PER_S,
  sum,
} from '@hornscan/core';
import { slantRadOf } from '@hornscan/scenario';
import type { DrawnSample } from './draw-sample.js';
import { shortened, summarizeObserved, type ObservedSummary } from './observed.js';

/** What the index and the card need of one sample. It survives JSON. */
export interface SampleSummary extends Omit<DrawnSample, 'scenario'> {
  readonly link: LinkSummary;
  readonly labTimeS: number;
  /** For each ASR, forward and then backward. `null` stands for no value, or for a lower bound. */
  readonly trueAsrDeg: Series;
  readonly estimatedAsrDeg: Series;
  /** 1 where the estimator marks its ASR as limited by noise, or as meeting outage. */
  readonly flagged: readonly number[];
  readonly observed: ObservedSummary;
  /** As the analysis finds it. */
  readonly phaseCentreOffsetM: number | null;
  /** For each direction. */
  readonly trueType: Series;
  readonly estimatedType: Series;
  readonly trueDelaySpreadNs: Series;
  readonly warnings: readonly string[];
}

/** The link between isotropic antennas, from the path powers. */
export interface LinkSummary {
  /** The straight path meets no surface. A person may still shadow it. */
  readonly los: boolean;
  readonly distanceM: number;
  readonly frequencyHz: number;
  readonly paths: number;
  readonly pathLossDb: number | null;
  readonly delaySpreadNs: number | null;
}

export function summarizeSample(sample: DrawnSample, campaign: Campaign, analysis: Analysis): SampleSummary {
  const { index, room, split, drawn } = sample;
  const { truth, labTimeS, site: traced, warnings } = campaign;
  if (!truth.observable) throw new Error('A generated campaign must hold its observable truth.');
  const exactAsrsDeg = (results: Analysis | Campaign['truth']): Series => {
    const censored = [...results.censoredForward, ...results.censoredBackward];
    return shortened([...results.asrForwardDeg, ...results.asrBackwardDeg]).map((asrDeg, run) =>
      censored[run] ? null : asrDeg,
    );
  };
  const outage = [...analysis.outageForward, ...analysis.outageBackward];
  const noiseLimited = [...analysis.noiseLimitedForward, ...analysis.noiseLimitedBackward];
  return {
    ...{ index, room, split, drawn, labTimeS, warnings },
    link: summarizeLink(traced),
    trueAsrDeg: exactAsrsDeg(truth),
    estimatedAsrDeg: exactAsrsDeg(analysis),
    flagged: outage.map((isOutage, run) => Number(isOutage || noiseLimited[run])),
    observed: summarizeObserved(truth.observable, analysis),
    phaseCentreOffsetM: analysis.phaseCentre.offsetM,
    trueType: truth.type,
    estimatedType: analysis.type,
    trueDelaySpreadNs: shortened(truth.rmsDelaySpreadNs),
  };
}

export function summarizeLink({ paths, scenario }: TracedScenario): LinkSummary {
  const frequencyHz = bandCentreHz(scenario.sweep);
  const powers = pathGainsDb(paths, frequencyHz, slantRadOf(scenario.tx), slantRadOf(scenario.rx)).map(
    dbToPower,
  );
  const total = sum(powers);
  return {
    los: paths.count > 0 && paths.interactions(0).length === 0,
    distanceM: distance(paths.txM, paths.rxM),
    frequencyHz,
    paths: paths.count,
    pathLossDb: total > 0 ? -powerToDb(total) : null,
    delaySpreadNs: total > 0 ? (rmsSpread(paths.lengthM, powers) / SPEED_OF_LIGHT_M_PER_S) * 1e9 : null,
  };
}

/** A sample that could not be made. */
export interface SampleFailure {
  readonly index: number;
  readonly reason: string;
}
