import { complexArray, sum, type ComplexArray } from '@hornscan/core';
import { S_PARAMETERS, type SParameter } from './s-parameters.js';
import type { SweepBatch } from './sweep-batch.js';

const MAX_TERMS = 16;
const NEGLIGIBLE_WEIGHT = 1e-12;
/** A term with less weight than this is not held against the script. */
const NOTICEABLE_WEIGHT = 0.01;

interface Term {
  weight: number;
  readonly values: (parameter: SParameter) => ComplexArray;
  /** The batch, or of several that were folded into one, the oldest. */
  readonly batch: SweepBatch;
}

/**
 * What `sweeps` more sweeps do to an average of `count`. As on a PNA, the first `factor` sweeps weigh the same, and
 * each later one gives new / factor + old × (1 − 1 / factor).
 */
export function averagingStep(
  count: number,
  sweeps: number,
  factor: number,
): { kept: number; averages: number } {
  const filling = Math.min(sweeps, factor - count);
  if (filling === sweeps) return { kept: count / (count + sweeps), averages: sweeps };
  const decay = 1 - 1 / factor;
  const left = decay ** (sweeps - filling);
  const kept = (count / factor) * left;
  const sumOfSquares = (filling * left ** 2 + (1 - left ** 2) / (1 - decay ** 2)) / factor ** 2;
  return { kept, averages: (1 - kept) ** 2 / sumOfSquares };
}

/** The trace on the screen: a weighted sum of batches of sweeps. */
export class RunningAverage {
  /** Sweeps since the restart, up to the factor. The old trace stays until the first one ends. */
  count = 0;
  private terms: Term[] = [];

  get newest(): SweepBatch | undefined {
    return this.terms.at(-1)?.batch;
  }

  get noticeable(): SweepBatch[] {
    return this.terms.filter(({ weight }) => weight >= NOTICEABLE_WEIGHT).map(({ batch }) => batch);
  }

  add(sweeps: number, factor: number, makeBatch: (averages: number) => SweepBatch): SweepBatch {
    const { kept, averages } = averagingStep(this.count, sweeps, factor);
    for (const term of this.terms) term.weight *= kept;
    this.terms = this.terms.filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
    if (this.terms.length >= MAX_TERMS) this.fold();
    const batch = makeBatch(averages);
    this.terms.push({ weight: 1 - kept, values: (parameter) => batch.values(parameter), batch });
    this.count = Math.min(factor, this.count + sweeps);
    return batch;
  }

  /** There must be at least one sweep. The caller may not change the result. */
  values(parameter: SParameter): ComplexArray {
    if (this.terms.length === 1) return this.terms[0].values(parameter);
    const total = this.totalWeight;
    const mean = complexArray(this.terms[0].values(parameter).re.length);
    for (const { weight, values } of this.terms) {
      const { re, im } = values(parameter);
      for (let point = 0; point < re.length; point++) {
        mean.re[point] += (weight / total) * re[point];
        mean.im[point] += (weight / total) * im[point];
      }
    }
    return mean;
  }

  private get totalWeight(): number {
    return sum(this.terms.map(({ weight }) => weight));
  }

  /** Computes the terms and keeps only their sum, so that memory stays bounded. */
  private fold(): void {
    const means = S_PARAMETERS.map((parameter) => this.values(parameter));
    const values = (parameter: SParameter): ComplexArray => means[S_PARAMETERS.indexOf(parameter)];
    this.terms = [{ weight: this.totalWeight, values, batch: this.terms[0].batch }];
  }
}
