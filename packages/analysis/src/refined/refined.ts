import { dbToPower, modulo, sumOfSquares } from '@hornscan/core';
import type { ProfiledScan } from '../delay/directional-profiles.js';
import { stepFrom } from '../input/directions.js';
import type { PhaseCentre, RefinedAsrs } from '../result.js';
import { coveringRuns } from '../stationarity/regions.js';

export function refinedAsrs({ profiles, grid, settings }: ProfiledScan, _centre: PhaseCentre): RefinedAsrs {
  const shapes = profiles.map((p) =>
    p && p.peak.power >= p.noiseFloor * dbToPower(settings.outageDb)
      ? p.power.map((x) => (x > 9.2 * p.noiseFloor ? (x - p.noiseFloor) / (p.peak.power - p.noiseFloor) : 0))
      : null,
  );
  const level = (index: number): number =>
    (profiles[index]?.peak.power ?? 0) * (profiles[index]?.unit ?? 0) ** 2;
  const best = Math.max(...profiles.map((_, index) => level(index)));
  const [forward, backward] = ([1, -1] as const).map((sense) =>
    shapes.map((a, start) => {
      if (!a || shapes.length < 2) return null;
      let from: number | null = null;
      for (let steps = 0, last = 1; ; steps++) {
        const at = stepFrom(grid, start, sense * steps);
        if (from === null && profiles[at]?.peak.bin === profiles[0]?.peak.bin && level(at) < best / 300)
          from = steps * grid.stepDeg;
        const next = stepFrom(grid, start, sense * (steps + 1));
        const b = next < 0 || next === start ? null : shapes[next];
        const c = b ? a.reduce((s, x, k) => s + x * b[k], 0) / Math.max(sumOfSquares(a), sumOfSquares(b)) : 0;
        if (!b || c < settings.asl) {
          const asr = (steps + (b ? (last - settings.asl) / (last - c) : 0)) * grid.stepDeg;
          return {
            start,
            sense,
            steps,
            asr,
            open: !b,
            low: Math.max(0, asr - 3),
            high: b ? asr + 4 : null,
            from,
          };
        }
        last = c;
      }
    }),
  );
  return {
    asrForwardDeg: forward.map((r) => r?.asr ?? null),
    asrBackwardDeg: backward.map((r) => r?.asr ?? null),
    lowForwardDeg: forward.map((r) => r?.low ?? null),
    lowBackwardDeg: backward.map((r) => r?.low ?? null),
    highForwardDeg: forward.map((r) => r?.high ?? null),
    highBackwardDeg: backward.map((r) => r?.high ?? null),
    openForward: forward.map((r) => r?.open ?? false),
    openBackward: backward.map((r) => r?.open ?? false),
    sideLobeForward: forward.map((r) => (r?.from ?? null) !== null),
    sideLobeBackward: backward.map((r) => (r?.from ?? null) !== null),
    sideLobeFromForwardDeg: forward.map((r) => r?.from ?? null),
    sideLobeFromBackwardDeg: backward.map((r) => r?.from ?? null),
    regions: coveringRuns(grid, forward, backward).map((r) => ({
      startDeg: modulo(grid.azimuthDeg[r.start] - (r.sense > 0 ? 0 : r.asr), 360),
      endDeg: modulo(grid.azimuthDeg[r.start] + (r.sense > 0 ? r.asr : 0), 360),
      widthDeg: r.asr,
      heading: r.sense > 0 ? 'forward' : 'backward',
      lowDeg: r.low,
      highDeg: r.high,
      open: r.open,
      sideLobeFromDeg: r.from,
    })),
  };
}
