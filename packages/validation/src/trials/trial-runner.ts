import { arrangeDirections } from '@hornscan/analysis';
import {
  groundTruth,
  scanScenario,
  traceKey,
  traceScenario,
  withAntennas,
  type ScanOptions,
  type ScenePaths,
  type TracedScenario,
  type Truth,
} from '@hornscan/campaign';
import { ascending, deriveSeed, recentResults, type ChannelResponse } from '@hornscan/core';
import { NO_IMPAIRMENTS, sweepFrequenciesHz } from '@hornscan/instruments';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import { builtInTrial } from './built-in.js';
import { trialOf, type Estimator, type Trial } from './estimate.js';
import { estimateWithoutFading } from './expected-profiles.js';
import { rememberedResponse, tableFits, tabulatedResponse } from './response-table.js';
import type { Answer, Changes, RunTasks, Task } from './tasks.js';

/** Of traces, links and tables, each of which can take hundreds of megabytes. */
const KEPT = 2;

/** Does the tasks of a validation or a plan. It traces and tabulates anew only what a set-up changes. */
export class TrialRunner {
  private readonly traces = recentResults<ScenePaths>(KEPT);
  private readonly tracedScenarios = recentResults<TracedScenario>(KEPT);
  private readonly tables = recentResults<ChannelResponse>(KEPT);

  constructor(
    private readonly base: TracedScenario,
    private readonly estimator?: Estimator,
  ) {}

  /** Does tasks in this thread, one after the other. */
  get runTasks(): RunTasks {
    const perform = (task: Task): Promise<Answer> => this.perform(task);
    return async function* (tasks) {
      for (const task of tasks) yield await perform(task);
    };
  }

  async perform(task: Task): Promise<Answer> {
    const { withRefined = false } = task;
    if (task.kind === 'campaigns')
      return {
        trials: await this.campaigns(task.changes, task.setUps, withRefined),
        truth: this.truthOfSeed(task.changes, task.setUps),
      };
    const { traced, key } = this.tracedWith(task.changes);
    switch (task.kind) {
      case 'truth':
        return { truth: groundTruth(traced, {}, { azimuthDeg: task.azimuthDeg }), trials: [] };
      case 'expected':
        return { trials: [estimateWithoutFading(traced)] };
      case 'ideal':
        return { trials: [await this.measure(traced, withRefined, { impairments: NO_IMPAIRMENTS })] };
      case 'trials': {
        const quick = task.exact ? traced : this.tabulated(traced, key);
        const trials: Trial[] = [];
        for (let trial = task.first; trial < task.first + task.count; trial++) {
          trials.push(await this.measure(quick, withRefined, { seed: trialSeed(task.seed, trial) }));
        }
        return { trials };
      }
    }
  }

  private async measure(traced: TracedScenario, withRefined: boolean, options?: ScanOptions): Promise<Trial> {
    const { scan } = await scanScenario(traced, options);
    const scannedDeg = scanAzimuthsDeg(traced.scenario);
    const { azimuthDeg } = arrangeDirections(scannedDeg);
    const settings = { ...traced.scenario.analysis };
    return this.estimator
      ? trialOf(await this.estimator(scan, settings), scannedDeg, azimuthDeg)
      : builtInTrial(scan, settings, azimuthDeg, withRefined);
  }

  /** Set-ups that differ only in noise or window point the horn alike, so they share their sweeps. */
  private async campaigns(
    changes: Changes,
    setUps: readonly Changes[],
    withRefined: boolean,
  ): Promise<Trial[]> {
    const responses = recentResults<ChannelResponse>(KEPT);
    const trials: Trial[] = [];
    for (const setUp of setUps) {
      const { traced, key } = this.tracedWith({ ...changes, ...setUp });
      const response = responses(`${key} ${traced.scenario.sweep.points}`, () =>
        rememberedResponse(traced.link.response),
      );
      trials.push(await this.measure({ ...traced, link: { ...traced.link, response } }, withRefined));
    }
    return trials;
  }

  /** The diffuse phases are part of the truth. It is taken at the directions of all the set-ups, which share it. */
  private truthOfSeed(changes: Changes, setUps: readonly Changes[]): Truth | undefined {
    const scenarios = setUps.map((setUp) => ({ ...this.base.scenario, ...changes, ...setUp }));
    const propagation = scenarios.at(0)?.propagation;
    if (!propagation?.diffuse || propagation.seed !== undefined) return undefined;
    const azimuthDeg = ascending(
      scenarios.flatMap((scenario) => arrangeDirections(scanAzimuthsDeg(scenario)).azimuthDeg),
    );
    const { traced } = this.tracedWith({ ...changes, ...setUps[0] });
    return groundTruth(traced, {}, { azimuthDeg });
  }

  /** `key` names the link. */
  private tracedWith(changes: Changes): { traced: TracedScenario; key: string } {
    const { base } = this;
    const scenario = { ...base.scenario, ...changes };
    const pathsKey = JSON.stringify(changes.scene ?? null) + traceKey(scenario);
    const key = pathsKey + JSON.stringify([changes.tx, changes.rx, scenario.scan.rotate]);
    const sameTrace = !changes.scene && traceKey(scenario) === traceKey(base.scenario);
    const sameEnds = !changes.tx && !changes.rx && scenario.scan.rotate === base.scenario.scan.rotate;
    const build = (): TracedScenario =>
      withAntennas(
        scenario,
        sameTrace ? { ...base, warnings: [] } : this.traces(pathsKey, () => traceScenario(scenario)),
      );
    return {
      traced: { ...(sameTrace && sameEnds ? base : this.tracedScenarios(key, build)), scenario },
      key,
    };
  }

  private tabulated(traced: TracedScenario, linkKey: string): TracedScenario {
    const { sweep, impairments } = traced.scenario;
    if (!tableFits(scanAzimuthsDeg(traced.scenario).length, sweep.points)) return traced;
    const response = this.tables(`${linkKey} ${sweep.points} ${impairments.phaseCentreOffset}`, () =>
      tabulatedResponse(traced.link.response, sweepFrequenciesHz(sweep), impairments.phaseCentreOffset),
    );
    return { ...traced, link: { ...traced.link, response } };
  }
}

/** The seed of the instruments' errors in one trial. */
function trialSeed(seed: number, trial: number): number {
  return deriveSeed(seed, 'trial', trial);
}
