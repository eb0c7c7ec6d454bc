import { RunningStatistics, powerToDb, SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { ObservedTally, type EstimatedAsrs, type ObservedScore } from '@hornscan/validation';
import type { Split } from './recipe/recipe.js';
import { TOLERANCE_DEG, type ObservedSummary } from './samples/observed.js';
import type { LinkSummary, SampleSummary } from './samples/summary.js';

const BINS = 8192;
const MOST_SCATTER_POINTS = 1000;
const MOST_KINDS_OF_WARNING = 10;

/** The 1st to the 99th percentile; empty if there were no values. */
export type Percentiles = readonly number[];

export interface ErrorStatistics {
  readonly count: number;
  readonly biasDeg: number | null;
  readonly rmseDeg: number | null;
  readonly absoluteDeg: Percentiles;
}

export interface LinkStatistics {
  readonly count: number;
  /** The least-squares n of FSPL(1 m) + 10 n log₁₀ d, and the rms of what it leaves. */
  readonly exponent: number | null;
  readonly shadowingDb: number | null;
  readonly pathLossDb: Percentiles;
  readonly delaySpreadNs: Percentiles;
  /** Of the first links: distance in metres, and path loss less FSPL(1 m) in dB. */
  readonly scatter: readonly (readonly [number, number])[];
}

/** Both estimators against the observable truth. */
export interface ObservedStatistics {
  readonly toleranceDeg: number;
  /** Of the ASRs that start in a heard direction, how many the observable truth leaves open. */
  readonly open: number;
  readonly paper: ObservedScore;
  readonly refined: ObservedScore;
  /** The ASRs from the heard directions, lower bounds included. */
  readonly asrDeg: Readonly<Record<keyof ObservedSummary, Percentiles>>;
}

/** What the card says of a whole dataset. */
export interface DatasetStatistics {
  readonly samples: number;
  readonly splits: Readonly<Record<Split, { readonly samples: number; readonly rooms: number }>>;
  readonly los: LinkStatistics;
  readonly nlos: LinkStatistics;
  readonly trueAsrDeg: Percentiles;
  readonly estimatedAsrDeg: Percentiles;
  readonly directionalDelaySpreadNs: Percentiles;
  /** All ASRs, also those that have no value or are lower bounds, and so no error. */
  readonly asrs: number;
  readonly errors: Readonly<Record<'all' | 'unflagged' | 'flagged', ErrorStatistics>>;
  readonly observed: ObservedStatistics;
  /** Directions by true type (rows) and estimated type. */
  readonly confusion: readonly (readonly number[])[];
  /** One example of each kind, with the number of samples that raised it. */
  readonly warnings: readonly { readonly example: string; readonly samples: number }[];
}

function percentilesOf(distribution: RunningStatistics): Percentiles {
  return Array.from({ length: 99 }, (_, index) => distribution.quantile((index + 1) / 100) ?? []).flat();
}

class LinkTally {
  private count = 0;
  private readonly sums = { links: 0, xx: 0, xy: 0, yy: 0 };
  private readonly pathLossDb = new RunningStatistics(BINS);
  private readonly delaySpreadNs = new RunningStatistics(BINS);
  private readonly scatter: [number, number][] = [];

  add({ distanceM, frequencyHz, pathLossDb, delaySpreadNs }: LinkSummary): void {
    this.count++;
    if (pathLossDb === null || delaySpreadNs === null) return;
    const x = powerToDb(distanceM);
    const y = pathLossDb - 2 * powerToDb((4 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S);
    this.sums.links++;
    this.sums.xx += x * x;
    this.sums.xy += x * y;
    this.sums.yy += y * y;
    this.pathLossDb.add(pathLossDb);
    this.delaySpreadNs.add(delaySpreadNs);
    if (this.scatter.length < MOST_SCATTER_POINTS) this.scatter.push([distanceM, y]);
  }

  get statistics(): LinkStatistics {
    const { links, xx, xy, yy } = this.sums;
    return {
      count: this.count,
      exponent: xx > 0 ? xy / xx : null,
      shadowingDb: xx > 0 ? Math.sqrt(Math.max(0, yy - xy ** 2 / xx) / links) : null,
      pathLossDb: percentilesOf(this.pathLossDb),
      delaySpreadNs: percentilesOf(this.delaySpreadNs),
      scatter: this.scatter,
    };
  }
}

class ErrorTally {
  private count = 0;
  private readonly signed = new RunningStatistics(2);
  private readonly absolute = new RunningStatistics(BINS);

  add(errorDeg: number): void {
    this.count++;
    this.signed.add(errorDeg);
    this.absolute.add(Math.abs(errorDeg));
  }

  get statistics(): ErrorStatistics {
    const { count, signed, absolute } = this;
    return { count, biasDeg: signed.mean, rmseDeg: signed.rms, absoluteDeg: percentilesOf(absolute) };
  }
}

class ObservedRunTally {
  private open = 0;
  private readonly paper = new ObservedTally(TOLERANCE_DEG);
  private readonly refined = new ObservedTally(TOLERANCE_DEG);
  private readonly asrDeg = {
    truth: new RunningStatistics(BINS),
    paper: new RunningStatistics(BINS),
    refined: new RunningStatistics(BINS),
  };

  add(observed: ObservedSummary): void {
    const { truth } = observed;
    this.paper.add(observed.paper, truth);
    this.refined.add(observed.refined, truth);
    this.open += [...truth.openForward, ...truth.openBackward].filter(Boolean).length;
    const bothWays = ({ asrForwardDeg = [], asrBackwardDeg = [] }: EstimatedAsrs) => [
      ...asrForwardDeg,
      ...asrBackwardDeg,
    ];
    const trueDeg = bothWays(truth);
    for (const source of ['truth', 'paper', 'refined'] as const) {
      bothWays(observed[source]).forEach((asrDeg, run) => {
        if (asrDeg !== null && trueDeg[run] !== null) this.asrDeg[source].add(asrDeg);
      });
    }
  }

  get statistics(): ObservedStatistics {
    const { truth, paper, refined } = this.asrDeg;
    return {
      toleranceDeg: TOLERANCE_DEG,
      open: this.open,
      paper: this.paper.score,
      refined: this.refined.score,
      asrDeg: { truth: percentilesOf(truth), paper: percentilesOf(paper), refined: percentilesOf(refined) },
    };
  }
}

/** Takes samples one at a time. It keeps histograms, and of each room only its name. */
export class DatasetTally {
  private asrs = 0;
  private readonly samples = { train: 0, validation: 0, test: 0 };
  private readonly rooms = { train: new Set(), validation: new Set(), test: new Set() };
  private readonly links = { los: new LinkTally(), nlos: new LinkTally() };
  private readonly errors = { all: new ErrorTally(), unflagged: new ErrorTally(), flagged: new ErrorTally() };
  private readonly observed = new ObservedRunTally();
  private readonly trueAsrDeg = new RunningStatistics(BINS);
  private readonly estimatedAsrDeg = new RunningStatistics(BINS);
  private readonly delaySpreadNs = new RunningStatistics(BINS);
  private readonly confusion = [0, 1, 2].map(() => [0, 0, 0]);
  private readonly warnings = new Map<string, { example: string; samples: number }>();

  add(sample: SampleSummary): void {
    this.samples[sample.split]++;
    this.rooms[sample.split].add(sample.room);
    this.links[sample.link.los ? 'los' : 'nlos'].add(sample.link);
    this.addAsrs(sample);
    this.observed.add(sample.observed);
    sample.trueType.forEach((trueType, direction) => {
      const [type, spreadNs] = [sample.estimatedType[direction], sample.trueDelaySpreadNs[direction]];
      if (trueType !== null && type !== null) this.confusion[trueType - 1][type - 1]++;
      if (spreadNs !== null) this.delaySpreadNs.add(spreadNs);
    });
    for (const example of sample.warnings) {
      const kind = example.replace(/[\d.,]+/g, '').slice(0, 30);
      const known = this.warnings.get(kind);
      if (known) known.samples++;
      else if (this.warnings.size < MOST_KINDS_OF_WARNING) this.warnings.set(kind, { example, samples: 1 });
    }
  }

  get statistics(): DatasetStatistics {
    const { samples, rooms, links, errors } = this;
    const split = (name: Split) => ({ samples: samples[name], rooms: rooms[name].size });
    return {
      samples: samples.train + samples.validation + samples.test,
      splits: { train: split('train'), validation: split('validation'), test: split('test') },
      los: links.los.statistics,
      nlos: links.nlos.statistics,
      trueAsrDeg: percentilesOf(this.trueAsrDeg),
      estimatedAsrDeg: percentilesOf(this.estimatedAsrDeg),
      directionalDelaySpreadNs: percentilesOf(this.delaySpreadNs),
      asrs: this.asrs,
      errors: {
        all: errors.all.statistics,
        unflagged: errors.unflagged.statistics,
        flagged: errors.flagged.statistics,
      },
      observed: this.observed.statistics,
      confusion: this.confusion,
      warnings: [...this.warnings.values()],
    };
  }

  private addAsrs({ trueAsrDeg, estimatedAsrDeg, flagged }: SampleSummary): void {
    this.asrs += trueAsrDeg.length;
    trueAsrDeg.forEach((trueDeg, run) => {
      const estimatedDeg = estimatedAsrDeg[run];
      if (trueDeg !== null) this.trueAsrDeg.add(trueDeg);
      if (estimatedDeg !== null) this.estimatedAsrDeg.add(estimatedDeg);
      if (trueDeg === null || estimatedDeg === null) return;
      this.errors.all.add(estimatedDeg - trueDeg);
      this.errors[flagged[run] ? 'flagged' : 'unflagged'].add(estimatedDeg - trueDeg);
    });
  }
}
