interface Bin {
  count: number;
  sum: number;
}

/** Mean, RMS and quantiles of any number of values in bounded memory. Bins widen only once there are too many. */
export class RunningStatistics {
  count = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private binWidth = 2 ** -20;
  private bins = new Map<number, Bin>();

  constructor(private readonly mostBins = 256) {}

  add(value: number): void {
    this.count++;
    this.sum += value;
    this.sumOfSquares += value * value;
    addToBin(this.bins, Math.floor(value / this.binWidth), 1, value);
    while (this.bins.size > this.mostBins) this.widenBins();
  }

  get mean(): number | null {
    return this.count > 0 ? this.sum / this.count : null;
  }

  get rms(): number | null {
    return this.count > 0 ? Math.sqrt(this.sumOfSquares / this.count) : null;
  }

  /** The standard error of the mean; 0 for fewer than two values. */
  get standardError(): number {
    if (this.count < 2) return 0;
    const scatter = Math.max(0, this.sumOfSquares - this.sum ** 2 / this.count);
    return Math.sqrt(scatter / (this.count - 1) / this.count);
  }

  /** The least value that `fraction` of `outOf` values do not exceed. Values that were never added count as infinite. */
  quantile(fraction: number, outOf = this.count): number | null {
    let remaining = Math.max(1, Math.ceil(fraction * outOf - 1e-9));
    for (const [, { count, sum }] of [...this.bins].sort(([a], [b]) => a - b)) {
      remaining -= count;
      if (remaining <= 0) return Number((sum / count).toPrecision(12));
    }
    return null;
  }

  private widenBins(): void {
    const wider = new Map<number, Bin>();
    for (const [key, { count, sum }] of this.bins) addToBin(wider, Math.floor(key / 2), count, sum);
    this.bins = wider;
    this.binWidth *= 2;
  }
}

function addToBin(bins: Map<number, Bin>, key: number, count: number, sum: number): void {
  const bin = bins.get(key);
  if (bin) {
    bin.count += count;
    bin.sum += sum;
  } else bins.set(key, { count, sum });
}
