import { analyze, arrangeDirections } from '@hornscan/analysis';
import {
  groundTruth,
  measureSite,
  siteFromTrace,
  tileAngleRad,
  traceScenario,
  type MeasureOptions,
  type Site,
  type TracedScenario,
} from '@hornscan/campaign';
import { deriveSeed, type ChannelResponse } from '@hornscan/core';
import { NO_IMPAIRMENTS, sweepFrequenciesHz } from '@hornscan/instruments';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import { trialOf, type Estimator, type Trial } from './estimate.js';
import { estimateWithoutFading } from './expected-profiles.js';
import { rememberedResponse, tableFits, tabulatedResponse } from './response-table.js';
import type { Answer, Changes, Runner, Task } from './tasks.js';

/** Does the tasks of a validation or a plan. It traces and tabulates anew only what a set-up changes. */
export class Laboratory {
  private readonly traces = recent<TracedScenario>();
  private readonly sites = recent<Site>();
  private readonly tables = recent<ChannelResponse>();

  constructor(
    private readonly base: Site,
    private readonly estimator: Estimator = (scan, settings) => analyze(scan, settings),
  ) {}

  /** Does tasks in this thread, one after the other. */
  get runner(): Runner {
    const perform = (task: Task): Promise<Answer> => this.perform(task);
    return async function* (tasks) {
      for (const task of tasks) yield await perform(task);
    };
  }

  async perform(task: Task): Promise<Answer> {
    if (task.kind === 'campaigns') return { trials: await this.campaigns(task.changes, task.setUps) };
    const { site, key } = this.siteWith(task.changes);
    switch (task.kind) {
      case 'truth':
        return { truth: groundTruth(site, {}, { azimuthDeg: task.azimuthDeg }), trials: [] };
      case 'expected':
        return { trials: [estimateWithoutFading(site)] };
      case 'ideal':
        return { trials: [await this.measure(site, { impairments: NO_IMPAIRMENTS })] };
      case 'trials': {
        const quick = task.exact ? site : this.tabulated(site, key);
        const trials: Trial[] = [];
        for (let trial = task.first; trial < task.first + task.count; trial++) {
          trials.push(await this.measure(quick, { seed: trialSeed(task.seed, trial) }));
        }
        return { trials };
      }
    }
  }

  private async measure(site: Site, options?: MeasureOptions): Promise<Trial> {
    const { scan } = await measureSite(site, options);
    const scannedDeg = scanAzimuthsDeg(site.scenario);
    const estimate = await this.estimator(scan, { ...site.scenario.analysis });
    return trialOf(estimate, scannedDeg, arrangeDirections(scannedDeg).azimuthDeg);
  }

  /** Set-ups that differ only in noise or window point the horn alike, so they share their sweeps. */
  private async campaigns(changes: Changes, setUps: readonly Changes[]): Promise<Trial[]> {
    const responses = recent<ChannelResponse>();
    const trials: Trial[] = [];
    for (const setUp of setUps) {
      const { site, key } = this.siteWith({ ...changes, ...setUp });
      const response = responses(`${key} ${site.scenario.sweep.points}`, () =>
        rememberedResponse(site.link.response),
      );
      trials.push(await this.measure({ ...site, link: { ...site.link, response } }));
    }
    return trials;
  }

  /** `key` names the site's link. */
  private siteWith(changes: Changes): { site: Site; key: string } {
    const { base } = this;
    const scenario = { ...base.scenario, ...changes };
    const traceKey = keyOfTrace(scenario, changes);
    const key = traceKey + JSON.stringify([changes.tx, changes.rx, scenario.scan.rotate]);
    const sameTrace = traceKey === keyOfTrace(base.scenario, {});
    const sameEnds = !changes.tx && !changes.rx && scenario.scan.rotate === base.scenario.scan.rotate;
    const build = (): Site =>
      siteFromTrace(
        scenario,
        sameTrace ? { ...base, warnings: [] } : this.traces(traceKey, () => traceScenario(scenario)),
      );
    return { site: { ...(sameTrace && sameEnds ? base : this.sites(key, build)), scenario }, key };
  }

  private tabulated(site: Site, linkKey: string): Site {
    const { sweep, impairments } = site.scenario;
    if (!tableFits(scanAzimuthsDeg(site.scenario).length, sweep.points)) return site;
    const response = this.tables(`${linkKey} ${sweep.points} ${impairments.phaseCentreOffset}`, () =>
      tabulatedResponse(site.link.response, sweepFrequenciesHz(sweep), impairments.phaseCentreOffset),
    );
    return { ...site, link: { ...site.link, response } };
  }
}

/** The seed of the instruments' errors in one trial. */
export function trialSeed(seed: number, trial: number): number {
  return deriveSeed(seed, 'trial', trial);
}

function keyOfTrace(scenario: Scenario, { scene }: Changes): string {
  const { propagation, seed, tx, rx, sweep } = scenario;
  const drawn = propagation.diffuse && (propagation.seed ?? seed);
  return JSON.stringify([
    scene,
    { ...propagation, seed: drawn },
    tx.position,
    rx.position,
    sweep.start,
    sweep.stop,
    tileAngleRad(scenario),
  ]);
}

/** Keeps the two values that were last asked for. */
function recent<Value>(): (key: string, make: () => Value) => Value {
  let kept: { key: string; value: Value }[] = [];
  return (key, make) => {
    const entry = kept.find((each) => each.key === key) ?? { key, value: make() };
    kept = [entry, ...kept.filter((each) => each !== entry)].slice(0, 2);
    return entry.value;
  };
}
