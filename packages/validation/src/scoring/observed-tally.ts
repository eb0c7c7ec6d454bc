import type { ObservedAsrs, RefinedAsrs, Series } from '@hornscan/analysis';
import { HEADING_KEYS, HEADINGS, RunningStatistics, type Heading } from '@hornscan/core';

/** An analysis is one, and so is its `refined`. A heading without ASRs is not scored. */
export type EstimatedAsrs = Partial<
  Pick<RefinedAsrs, `${'asr' | 'low' | 'high'}${Capitalize<Heading>}Deg` | `open${Capitalize<Heading>}`>
>;

/** The ASRs one way round, with their intervals if they have any. */
export interface HeadingAsrs {
  readonly asrDeg: Series;
  readonly lowDeg?: Series;
  /** `null` beside a lower end is an interval without an upper bound. */
  readonly highDeg?: Series;
}

/** An estimator against the observable truth, over the runs that start in a truly heard direction. */
export interface ObservedScore {
  readonly runs: number;
  /** A run without a value is a miss. The fractions are `null` if there is no run. */
  readonly withinFraction: number | null;
  readonly missingFraction: number | null;
  /** These three are over the runs that have a value, open or closed. */
  readonly rmseDeg: number | null;
  readonly biasDeg: number | null;
  readonly medianErrorDeg: number | null;
  /** Of the other runs, which start in outage, the fraction that was given a value all the same. */
  readonly spuriousFraction: number | null;
  /** Of the runs that the observable truth closes, the fraction whose interval holds it; `null` without intervals. */
  readonly coverageFraction: number | null;
  /** Over the same runs. An interval that is missing or unbounded counts as infinitely wide. */
  readonly medianWidthDeg: number | null;
}

export const ROUNDING_DEG = 1e-9;
export const SUMMARY_BINS = 4096;

/** Holds estimates against observable truths, of one room or of many. */
export class ObservedTally {
  private readonly counts = { heard: 0, within: 0, unheard: 0, spurious: 0, closed: 0, covered: 0 };
  private readonly errorsDeg = new RunningStatistics(2);
  private readonly absoluteErrorsDeg = new RunningStatistics(SUMMARY_BINS);
  private readonly widthsDeg = new RunningStatistics(SUMMARY_BINS);

  constructor(private readonly toleranceDeg: number) {}

  /** Both run along the same directions. */
  add(estimate: EstimatedAsrs, truth: ObservedAsrs): this {
    for (const heading of HEADINGS) {
      const way = HEADING_KEYS[heading];
      const asrDeg = estimate[`asr${way}Deg`];
      const [lowDeg, highDeg] = [estimate[`low${way}Deg`], estimate[`high${way}Deg`]];
      if (asrDeg) this.addHeading({ asrDeg, lowDeg, highDeg }, truth, heading);
    }
    return this;
  }

  addHeading({ asrDeg, lowDeg, highDeg }: HeadingAsrs, truth: ObservedAsrs, heading: Heading): void {
    const way = HEADING_KEYS[heading];
    truth[`asr${way}Deg`].forEach((trueDeg, index) => {
      this.addValue(asrDeg[index], trueDeg);
      if (lowDeg && trueDeg !== null && !truth[`open${way}`][index])
        this.addInterval(lowDeg[index], highDeg?.[index] ?? null, trueDeg);
    });
  }

  get score(): ObservedScore {
    const { heard, within, unheard, spurious, closed, covered } = this.counts;
    const fraction = (count: number, outOf: number): number | null => (outOf > 0 ? count / outOf : null);
    return {
      runs: heard,
      withinFraction: fraction(within, heard),
      missingFraction: fraction(heard - this.errorsDeg.count, heard),
      rmseDeg: this.errorsDeg.rms,
      biasDeg: this.errorsDeg.mean,
      medianErrorDeg: this.absoluteErrorsDeg.quantile(0.5),
      spuriousFraction: fraction(spurious, unheard),
      coverageFraction: fraction(covered, closed),
      medianWidthDeg: this.widthsDeg.quantile(0.5, closed),
    };
  }

  private addValue(asrDeg: number | null, trueDeg: number | null): void {
    this.counts[trueDeg === null ? 'unheard' : 'heard']++;
    if (asrDeg === null) return;
    if (trueDeg === null) {
      this.counts.spurious++;
      return;
    }
    this.errorsDeg.add(asrDeg - trueDeg);
    this.absoluteErrorsDeg.add(Math.abs(asrDeg - trueDeg));
    if (isWithin(asrDeg, trueDeg, this.toleranceDeg)) this.counts.within++;
  }

  private addInterval(lowDeg: number | null, highDeg: number | null, trueDeg: number): void {
    this.counts.closed++;
    if (lowDeg === null) return;
    if (highDeg !== null) this.widthsDeg.add(highDeg - lowDeg);
    if (lowDeg <= trueDeg + ROUNDING_DEG && trueDeg <= (highDeg ?? Infinity) + ROUNDING_DEG)
      this.counts.covered++;
  }
}

export function isWithin(asrDeg: number, trueDeg: number, toleranceDeg: number): boolean {
  return Math.abs(asrDeg - trueDeg) <= toleranceDeg + ROUNDING_DEG;
}
