import { bandSpanHz, formatFrequency, InputError, rounded } from '@hornscan/core';
import { IMPAIRMENT_CAUSES, withOnlyCauses, type ImpairmentCause } from '@hornscan/instruments';
import { withSetting, type Scenario } from '@hornscan/scenario';
import type { Cause } from '../scoring/result.js';
import { scanWithStep, withBandwidth } from '../trials/set-up.js';

export interface Remedy {
  /** Completes "With …". */
  readonly change: string;
  readonly scenario: Scenario;
}

/** The setting that works against a cause; undefined if there is none, or if it is at its limit. */
export function remedyFor(cause: Cause, scenario: Scenario): Remedy | undefined {
  try {
    return REMEDIES[cause](scenario);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const without =
  (cause: ImpairmentCause, change: string) =>
  (scenario: Scenario): Remedy => {
    const others = IMPAIRMENT_CAUSES.filter((other) => other !== cause);
    return { change, scenario: { ...scenario, impairments: withOnlyCauses(scenario.impairments, others) } };
  };

const REMEDIES: Readonly<Record<Cause, (scenario: Scenario) => Remedy | undefined>> = {
  step(scenario) {
    const scan = scanWithStep(scenario.scan, scenario.scan.step / 2);
    return {
      change: `scan.step at ${rounded(scan.step, 3)}°`,
      scenario: withSetting(scenario, 'scan', scan),
    };
  },
  window: (scenario) => ({
    change: 'analysis.window at 1',
    scenario: withSetting(scenario, 'analysis.window', 1),
  }),
  fading(scenario) {
    const wider = withBandwidth(scenario, 2 * bandSpanHz(scenario.sweep));
    const [start, stop] = [wider.sweep.start, wider.sweep.stop].map(formatFrequency);
    return {
      change: `twice the bandwidth (sweep.start at ${start}, sweep.stop at ${stop})`,
      scenario: wider,
    };
  },
  estimator: () => undefined,
  noise(scenario) {
    const { ifBandwidth, averages } = scenario.sweep;
    const [key, value, shown] =
      ifBandwidth >= 100
        ? ['sweep.ifBandwidth', ifBandwidth / 10, formatFrequency(ifBandwidth / 10)]
        : ['sweep.averages', 10 * averages, String(10 * averages)];
    const quieter = withSetting(scenario, key, value);
    return {
      change: `${key} at ${shown} (10 dB less noise)`,
      scenario: { ...scenario, sweep: quieter.sweep },
    };
  },
  pointing: without(
    'pointing',
    'an exact positioner (impairments.pointingError, pointingOffset, backlash and resolution at 0)',
  ),
  phaseCentre: without(
    'phaseCentre',
    "the horn's phase centre on the axis (impairments.phaseCentreOffset at 0)",
  ),
  drift: without('drift', 'no drift (impairments.gainDrift and phaseDrift at 0)'),
  calibration: without('calibration', 'a perfect calibration (no impairments.ripple or leakage)'),
};
