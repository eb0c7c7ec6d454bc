import { numberColumn, type Columns } from '@hornscan/core';
import type { Analysis } from './result.js';

/** The per-direction results as a table. Flags are 0 or 1, and each row names the settings behind its ASRs. */
export function analysisColumns(analysis: Analysis): Columns {
  const { azimuthDeg, settings, refined } = analysis;
  return {
    azimuth_deg: numberColumn(azimuthDeg),
    asr_forward_deg: numberColumn(analysis.asrForwardDeg),
    asr_backward_deg: numberColumn(analysis.asrBackwardDeg),
    censored_forward: numberColumn(analysis.censoredForward),
    censored_backward: numberColumn(analysis.censoredBackward),
    noise_limited_forward: numberColumn(analysis.noiseLimitedForward),
    noise_limited_backward: numberColumn(analysis.noiseLimitedBackward),
    outage_forward: numberColumn(analysis.outageForward),
    outage_backward: numberColumn(analysis.outageBackward),
    power_db: numberColumn(analysis.powerDb),
    noise_floor_db: numberColumn(analysis.noiseFloorDb),
    peak_power_db: numberColumn(analysis.peakPowerDb),
    peak_delay_ns: numberColumn(analysis.peakDelayNs),
    rms_delay_spread_ns: numberColumn(analysis.rmsDelaySpreadNs),
    k_factor_db: numberColumn(analysis.kFactorDb),
    censored_k_factor: numberColumn(analysis.censoredKFactor),
    type: numberColumn(analysis.type),
    window: numberColumn(azimuthDeg.map(() => settings.window)),
    asl: numberColumn(azimuthDeg.map(() => settings.asl)),
    normalize: azimuthDeg.map(() => settings.normalize),
    refined_asr_forward_deg: numberColumn(refined.asrForwardDeg),
    refined_low_forward_deg: numberColumn(refined.lowForwardDeg),
    refined_high_forward_deg: numberColumn(refined.highForwardDeg),
    refined_open_forward: numberColumn(refined.openForward),
    refined_side_lobe_from_forward_deg: numberColumn(refined.sideLobeFromForwardDeg),
    refined_asr_backward_deg: numberColumn(refined.asrBackwardDeg),
    refined_low_backward_deg: numberColumn(refined.lowBackwardDeg),
    refined_high_backward_deg: numberColumn(refined.highBackwardDeg),
    refined_open_backward: numberColumn(refined.openBackward),
    refined_side_lobe_from_backward_deg: numberColumn(refined.sideLobeFromBackwardDeg),
  };
}
