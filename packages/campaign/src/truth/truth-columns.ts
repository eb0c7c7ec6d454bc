import { arrangeDirections, type AnalysisSettings, type DirectionType } from '@hornscan/analysis';
import { InputError, numberColumn, type Columns } from '@hornscan/core';
import type { Truth } from './ground-truth.js';

/** The truth as files store it: NaN for no value, and 0 or 1 for a flag. */
export function truthColumns(truth: Truth): Columns {
  const { observable } = truth;
  return {
    azimuth_deg: numberColumn(truth.azimuthDeg),
    asr_forward_deg: numberColumn(truth.asrForwardDeg),
    asr_backward_deg: numberColumn(truth.asrBackwardDeg),
    censored_forward: numberColumn(truth.censoredForward),
    censored_backward: numberColumn(truth.censoredBackward),
    power_db: numberColumn(truth.powerDb),
    peak_power_db: numberColumn(truth.peakPowerDb),
    rms_delay_spread_ns: numberColumn(truth.rmsDelaySpreadNs),
    k_factor_db: numberColumn(truth.kFactorDb),
    type: numberColumn(truth.type),
    ...(observable && {
      observable_forward_deg: numberColumn(observable.asrForwardDeg),
      observable_backward_deg: numberColumn(observable.asrBackwardDeg),
      observable_open_forward: numberColumn(observable.openForward),
      observable_open_backward: numberColumn(observable.openBackward),
    }),
  };
}

/** A stored truth. `settings` are the analysis settings of the scenario that was stored with it. */
export function truthFromColumns(columns: Columns, settings: AnalysisSettings): Truth {
  const numbers = (name: string): number[] => {
    const column = Object.hasOwn(columns, name) ? columns[name] : undefined;
    if (column instanceof Float64Array && column.length === columns.azimuth_deg.length) return [...column];
    throw new InputError(
      `The stored truth lacks a number for each direction in "${name}".`,
      'Generate the campaign again from its scenario.',
    );
  };
  const series = (name: string): (number | null)[] => numbers(name).map((x) => (Number.isNaN(x) ? null : x));
  return {
    settings,
    azimuthDeg: onGrid(numbers('azimuth_deg')),
    asrForwardDeg: series('asr_forward_deg'),
    asrBackwardDeg: series('asr_backward_deg'),
    censoredForward: numbers('censored_forward').map(Boolean),
    censoredBackward: numbers('censored_backward').map(Boolean),
    ...(Object.hasOwn(columns, 'observable_forward_deg') && {
      observable: {
        asrForwardDeg: series('observable_forward_deg'),
        asrBackwardDeg: series('observable_backward_deg'),
        openForward: numbers('observable_open_forward').map(Boolean),
        openBackward: numbers('observable_open_backward').map(Boolean),
      },
    }),
    powerDb: series('power_db'),
    peakPowerDb: series('peak_power_db'),
    rmsDelaySpreadNs: series('rms_delay_spread_ns'),
    kFactorDb: series('k_factor_db'),
    type: series('type') as (DirectionType | null)[],
  };
}

/** A file names each row by its sweep's angle, but the truth is that of the grid direction, as the estimate is. */
function onGrid(measuredDeg: readonly number[]): number[] {
  const { azimuthDeg, rows } = arrangeDirections(measuredDeg);
  const anglesDeg = [...measuredDeg];
  rows.forEach((sweeps, index) => {
    for (const sweep of sweeps) {
      const turns = Math.round((measuredDeg[sweep] - azimuthDeg[index]) / 360);
      anglesDeg[sweep] = azimuthDeg[index] + 360 * turns;
    }
  });
  return anglesDeg;
}

/** Whether two sets of analysis settings have the same truth. */
export function haveSameTruth(a: AnalysisSettings, b: AnalysisSettings): boolean {
  return (['asl', 'normalize', 'taper', 'dynamicRangeDb', 'outageDb'] as const).every(
    (key) => a[key] === b[key],
  );
}
