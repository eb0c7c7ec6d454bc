import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomStream } from './random.js';
import { RunningStatistics } from './running-statistics.js';

describe('running statistics', () => {
  it('has exact quantiles while its values are few', () => {
    const values = fc.array(
      fc.integer({ min: -72, max: 72 }).map((steps) => 5 * steps),
      { minLength: 1 },
    );
    const holds = (given, percent) => {
      const statistics = new RunningStatistics();
      given.forEach((value) => statistics.add(value));
      const sorted = given.toSorted((a, b) => a - b);
      return statistics.quantile(percent / 100) === sorted[Math.ceil((percent * given.length) / 100) - 1];
    };
    fc.assert(fc.property(values, fc.integer({ min: 1, max: 100 }), holds), { seed: 1 });
  });

  it('keeps the quantiles of a normal law in a bounded number of bins', () => {
    const [statistics, stream] = [new RunningStatistics(), randomStream(1, 'test')];
    for (let draw = 0; draw < 100_000; draw++) statistics.add(stream.normal());
    expect(statistics.bins.size).toBeLessThanOrEqual(256);
    expect(Math.abs(statistics.quantile(0.95) - 1.645)).toBeLessThan(0.05);
    expect(statistics.standardError).toBeCloseTo(1 / Math.sqrt(100_000), 4);
  });
});
