import type { Series } from '@hornscan/analysis';
import { RunningStatistics, sum } from '@hornscan/core';
import type { ParameterStatistics } from './result.js';

/** Counts, for each direction, the trials in which something held. */
export function countInto(counts: number[], holds: (index: number) => boolean): void {
  for (let index = 0; index < counts.length; index++) if (holds(index)) counts[index]++;
}

/** One quantity's statistics for each direction. */
export class DirectionTally {
  private readonly values: RunningStatistics[];
  private readonly squaredErrors: number[];
  private readonly censored: number[];
  private readonly missing: number[];

  /** @param exactTruth `null` where there is no truth, or only a lower bound. */
  constructor(private readonly exactTruth: Series) {
    this.values = exactTruth.map(() => new RunningStatistics());
    [this.squaredErrors, this.censored, this.missing] = [0, 1, 2].map(() => exactTruth.map(() => 0));
  }

  add(values: Series | undefined, censored?: readonly boolean[]): void {
    this.exactTruth.forEach((truth, index) => {
      const value = values?.[index] ?? null;
      if (value === null) this.missing[index]++;
      else if (censored?.[index]) this.censored[index]++;
      else {
        this.values[index].add(value);
        if (truth !== null) this.squaredErrors[index] += (value - truth) ** 2;
      }
    });
  }

  /** Over all trials of the chosen directions. */
  rmse(chosen: (index: number) => boolean): number | null {
    let [sum, count] = [0, 0];
    this.exactTruth.forEach((truth, index) => {
      if (truth === null || !chosen(index)) return;
      sum += this.squaredErrors[index];
      count += this.values[index].count;
    });
    return count > 0 ? Math.sqrt(sum / count) : null;
  }

  /** Of the values in the chosen directions, the fraction that are lower bounds. */
  censoredFraction(chosen: (index: number) => boolean): number {
    const total = (count: (index: number) => number): number =>
      sum(this.values.map((_, index) => (chosen(index) ? count(index) : 0)));
    const censored = total((index) => this.censored[index]);
    return censored / Math.max(1, censored + total((index) => this.values[index].count));
  }

  get statistics(): Omit<ParameterStatistics, 'truth' | 'ideal' | 'idealCensored'> {
    const { values, exactTruth, squaredErrors, censored, missing } = this;
    const againstTruth = (error: (mean: number, truth: number, index: number) => number): Series =>
      exactTruth.map((truth, index) => {
        const { mean } = values[index];
        return truth === null || mean === null ? null : error(mean, truth, index);
      });
    return {
      mean: values.map(({ mean }) => mean),
      bias: againstTruth((mean, truth) => mean - truth),
      rmse: againstTruth((_mean, _truth, index) => Math.sqrt(squaredErrors[index] / values[index].count)),
      p05: values.map((each) => each.quantile(0.05)),
      p95: values.map((each) => each.quantile(0.95)),
      censored,
      missing,
    };
  }
}
