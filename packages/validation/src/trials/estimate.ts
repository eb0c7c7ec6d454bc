import type { AnalysisSettings, Series } from '@hornscan/analysis';
import { InputError, modulo, rounded, type Scan } from '@hornscan/core';

type Values = ArrayLike<number | null | undefined>;
type Flags = ArrayLike<boolean | number>;

/** What an estimator found in one scan. `null` or NaN is "no value". The result of `analyze` is one, and so is its `refined`. */
export interface Estimate {
  /** The directions along which the arrays run; by default those of the scan, in its order. */
  readonly azimuthDeg?: ArrayLike<number>;
  readonly asrForwardDeg?: Values;
  readonly asrBackwardDeg?: Values;
  /** The ASR is only a lower bound. */
  readonly censoredForward?: Flags;
  readonly censoredBackward?: Flags;
  /** The same, by the refined estimator's name for it. */
  readonly openForward?: Flags;
  readonly openBackward?: Flags;
  /** The ends of a 90% interval. No upper end is no upper bound. */
  readonly lowForwardDeg?: Values;
  readonly highForwardDeg?: Values;
  readonly lowBackwardDeg?: Values;
  readonly highBackwardDeg?: Values;
  /** A side lobe carries the run. */
  readonly sideLobeForward?: Flags;
  readonly sideLobeBackward?: Flags;
  /** The estimator itself does not trust the ASR. */
  readonly noiseLimitedForward?: Flags;
  readonly noiseLimitedBackward?: Flags;
  readonly outageForward?: Flags;
  readonly outageBackward?: Flags;
  readonly rmsDelaySpreadNs?: Values;
  readonly kFactorDb?: Values;
  readonly censoredKFactor?: Flags;
  readonly type?: Values;
}

/** It sees the sweeps and the settings, and never the paths. */
export type Estimator = (scan: Scan, settings: AnalysisSettings) => Estimate | Promise<Estimate>;

export const ESTIMATORS = ['paper', 'refined'] as const;
export type EstimatorName = (typeof ESTIMATORS)[number];

export function checkEstimatorName(name: string): void {
  if (ESTIMATORS.some((each) => each === name)) return;
  throw new InputError(`There is no estimator "${name}".`, 'Give "paper" or "refined".');
}

export interface Runs {
  readonly asrDeg: Series;
  readonly lowDeg?: Series;
  readonly highDeg?: Series;
  readonly censored: readonly boolean[];
  readonly noiseLimited: readonly boolean[];
  readonly outage: readonly boolean[];
  readonly sideLobe: readonly boolean[];
}

/** An estimate that was checked and put on the truth's directions. What the estimator does not give is absent. */
export interface Trial {
  readonly forward?: Runs;
  readonly backward?: Runs;
  readonly rmsDelaySpreadNs?: Series;
  readonly kFactorDb?: Series;
  readonly censoredKFactor: readonly boolean[];
  readonly type?: Series;
  /** The refined estimator on the same sweeps, if it was asked for. */
  readonly refined?: Trial;
}

/** What one estimator gave in a trial. A user's estimator stands in the place of the paper's. */
export function trialBy(estimator: EstimatorName, trial: Trial): Trial {
  if (estimator === 'paper') return trial;
  if (!trial.refined) throw new Error('A trial lacks the refined estimate.');
  return trial.refined;
}

const SAME_ANGLE_DEG = 0.011;

/** Returns a function that finds a direction in a list, whatever turn it is given in; −1 if it is not there. */
export function directionFinder(azimuthDeg: ArrayLike<number>): (angleDeg: number) => number {
  const ticksPerTurn = Math.round(360 / SAME_ANGLE_DEG);
  const tickOf = (angleDeg: number): number => Math.round((angleDeg * ticksPerTurn) / 360);
  const indexByTick = new Map<number, number>();
  for (let index = azimuthDeg.length - 1; index >= 0; index--) {
    indexByTick.set(modulo(tickOf(azimuthDeg[index]), ticksPerTurn), index);
  }
  const at = (tick: number): number | undefined => indexByTick.get(modulo(tick, ticksPerTurn));
  return (angleDeg) => at(tickOf(angleDeg)) ?? at(tickOf(angleDeg) - 1) ?? at(tickOf(angleDeg) + 1) ?? -1;
}

/** Checks what an estimator returned for a scan at `scannedDeg`, and puts it along `gridDeg`. */
export function trialOf(given: unknown, scannedDeg: ArrayLike<number>, gridDeg: readonly number[]): Trial {
  const estimate = (given ?? {}) as Estimate;
  if (!estimate.asrForwardDeg && !estimate.asrBackwardDeg) {
    throw new InputError(
      'The estimator returned no ASRs.',
      'Return an object with asrForwardDeg, asrBackwardDeg or both: one value for each direction.',
    );
  }
  const ownDeg = estimate.azimuthDeg ?? scannedDeg;
  const rows = gridDeg.map(directionFinder(ownDeg));
  const column = (key: keyof Estimate): unknown[] | undefined => {
    const values = estimate[key];
    if (values === undefined) return undefined;
    if (values.length === ownDeg.length) return rows.map((row) => values[row]);
    throw new InputError(
      `The estimator's ${key} does not have one value for each of the ${ownDeg.length} directions.`,
      'Put null where there is no value, or return your own directions as azimuthDeg.',
    );
  };
  const flags = (...keys: (keyof Estimate)[]): boolean[] => {
    const columns = keys.map(column);
    return rows.map((_, index) => columns.some((values) => values?.[index]));
  };
  const series = (key: keyof typeof ALLOWED): Series | undefined =>
    column(key)?.map((value, index) => checkedValue(key, value, gridDeg[index]));
  const runs = (way: 'Forward' | 'Backward'): Runs | undefined => {
    const asrDeg = series(`asr${way}Deg`);
    const [lowDeg, highDeg] = [series(`low${way}Deg`), series(`high${way}Deg`)];
    highDeg?.forEach((endDeg, index) => checkInterval(way, lowDeg?.[index] ?? null, endDeg, gridDeg[index]));
    return (
      asrDeg && {
        asrDeg,
        lowDeg,
        highDeg,
        censored: flags(`censored${way}`, `open${way}`),
        noiseLimited: flags(`noiseLimited${way}`),
        outage: flags(`outage${way}`),
        sideLobe: flags(`sideLobe${way}`),
      }
    );
  };
  return {
    forward: runs('Forward'),
    backward: runs('Backward'),
    rmsDelaySpreadNs: series('rmsDelaySpreadNs'),
    kFactorDb: series('kFactorDb'),
    censoredKFactor: flags('censoredKFactor'),
    type: series('type'),
  };
}

function checkInterval(way: string, lowDeg: number | null, highDeg: number | null, azimuthDeg: number): void {
  if (highDeg === null || (lowDeg !== null && lowDeg <= highDeg)) return;
  const fault = lowDeg === null ? 'has no lower end' : `runs from ${lowDeg}° down to ${highDeg}°`;
  throw new InputError(
    `The estimate's ${way.toLowerCase()} interval at ${rounded(azimuthDeg, 3)}° ${fault}.`,
    `Give low${way}Deg, and a high${way}Deg that is no smaller, or none if there is no upper bound.`,
  );
}

type Rule = readonly [holds: (value: number) => boolean, wanted: string];

const AN_ASR: Rule = [(value) => value >= 0 && value <= 360, 'an angle from 0 to 360 degrees'];
const AN_UPPER_END: Rule = [(value) => value >= 0, 'an angle of 0 degrees or more'];
const ALLOWED = {
  asrForwardDeg: AN_ASR,
  asrBackwardDeg: AN_ASR,
  lowForwardDeg: AN_ASR,
  lowBackwardDeg: AN_ASR,
  highForwardDeg: AN_UPPER_END,
  highBackwardDeg: AN_UPPER_END,
  rmsDelaySpreadNs: [(value) => value >= 0 && value < Infinity, 'a finite number from 0 up'],
  kFactorDb: [() => true, 'a number'],
  type: [(value) => value === 1 || value === 2 || value === 3, '1, 2 or 3'],
} as const satisfies Record<string, Rule>;

function checkedValue(key: keyof typeof ALLOWED, value: unknown, azimuthDeg: number): number | null {
  if (value === null || value === undefined || Number.isNaN(value)) return null;
  const [holds, wanted]: Rule = ALLOWED[key];
  if (typeof value === 'number' && holds(value)) return Number.isFinite(value) ? value : null;
  throw new InputError(
    `The estimate's ${key} at ${rounded(azimuthDeg, 3)}° is ${typeof value === 'number' ? value : `a ${typeof value}`}.`,
    `Give ${wanted}, or no value.`,
  );
}
