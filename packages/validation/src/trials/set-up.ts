import { estimateLabTimeS } from '@hornscan/instruments';
import { isFullCircle, scanAzimuthsDeg, withSettings, type Scenario } from '@hornscan/scenario';

export function labTimeS(scenario: Scenario): number {
  return estimateLabTimeS(scenario.sweep, scenario.impairments, scanAzimuthsDeg(scenario));
}

/** The same circle or sector in other steps. */
export function scanWithStep(scan: Scenario['scan'], step: number): Scenario['scan'] {
  if (!isFullCircle(scan)) return { ...scan, step };
  return {
    ...scan,
    step,
    stop: Number((scan.start + (Math.ceil(360 / step - 1e-9) - 1) * step).toFixed(10)),
  };
}

/** Another bandwidth about the same centre. The points keep their spacing, and so the delay range stays. */
export function withBandwidth(scenario: Scenario, bandwidthHz: number): Scenario {
  const { start, stop, points } = scenario.sweep;
  return withSettings(scenario, {
    'sweep.start': (start + stop - bandwidthHz) / 2,
    'sweep.stop': (start + stop + bandwidthHz) / 2,
    'sweep.points': Math.max(2, Math.round(((points - 1) * bandwidthHz) / (stop - start)) + 1),
  });
}
