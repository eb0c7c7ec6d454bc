import { modulo, rmsSpread } from '@hornscan/core';

/** The bins, possibly below 0, among which a profile's first arrival may lie. */
export interface ArrivalBins {
  readonly firstBin: number;
  readonly lastBin: number;
}

/**
 * The RMS delay spread, in bins, over the bins of at least `least`; `null` if there are none.
 * Delay is circular, so it is cut in the longest quiet stretch that reaches into `arrival`. Without one it is not circular.
 */
export function rmsDelaySpreadBins(
  power: Float64Array,
  least: number,
  arrival: ArrivalBins | null,
): number | null {
  const counted: number[] = [];
  for (let bin = 0; bin < power.length; bin++) if (power[bin] >= least) counted.push(bin);
  if (counted.length === 0) return null;
  const origin = arrival ? firstArrival(counted, power.length, arrival) : 0;
  const delayOf = (bin: number): number => (bin >= origin ? bin - origin : bin - origin + power.length);
  return rmsSpread(
    counted.map(delayOf),
    counted.map((bin) => power[bin]),
  );
}

function firstArrival(counted: readonly number[], bins: number, { firstBin, lastBin }: ArrivalBins): number {
  let origin = modulo(Math.round(firstBin), bins);
  let longest = 1;
  counted.forEach((bin, place) => {
    const previous = place > 0 ? counted[place - 1] : counted[counted.length - 1] - bins;
    if (bin - previous <= longest) return;
    const endsAfter = modulo(bin - firstBin, bins);
    if (endsAfter - (bin - previous) > lastBin - firstBin) return;
    longest = bin - previous;
    origin = bin;
  });
  return origin;
}
