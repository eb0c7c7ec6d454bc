/** How the instruments fall short. A level is switched off by 'none', and any other error by 0. */
export interface Impairments {
  /** The receiver's noise in a 10 Hz IF bandwidth, as data sheets give it; dBm. */
  readonly noiseFloor: number | 'none';
  /** Both cables together; dB. Calibration removes it from S21, so it shows only as more noise. */
  readonly cableLoss: number;
  /** Scatter of the magnitude at a 1 kHz IF bandwidth; dB rms. */
  readonly traceNoise: number;
  /** Scatter of the phase at a 1 kHz IF bandwidth; degrees rms. */
  readonly tracePhaseNoise: number;
  /** A random walk of the gain; dB rms after one hour. */
  readonly gainDrift: number;
  /** A random walk of the phase; degrees rms after one hour. */
  readonly phaseDrift: number;
  /** Crosstalk that bypasses the antennas, at zero delay; dB re S21 = 1. */
  readonly leakage: number | 'none';
  /** Peak of the ripple that calibration leaves; dB. */
  readonly ripple: number;
  /** Delay of the echo behind that ripple; s. */
  readonly rippleDelay: number;
  /** Delay that calibration leaves; s. */
  readonly cableDelay: number;
  /** The positioner stops only at multiples of this; degrees. */
  readonly resolution: number;
  /** Scatter of the angle reached, drawn anew for each move; degrees rms. */
  readonly pointingError: number;
  /** Misalignment of the positioner's zero; degrees. */
  readonly pointingOffset: number;
  /** Play of the gears, from end to end; degrees. */
  readonly backlash: number;
  /** Swing after a move, which dies away within the settling time; degrees. */
  readonly overshoot: number;
  /** How far the horn's phase centre lies ahead of the axis; m. */
  readonly phaseCentreOffset: number;
  /** Of the positioner; degrees per second. */
  readonly speed: number;
  /** The wait after each move; s. */
  readonly settleTime: number;
  /** Time for each point, beyond 1 / IF bandwidth; s. */
  readonly pointOverhead: number;
  /** Time for each sweep's retrace and transfer; s. */
  readonly sweepOverhead: number;
}

/** Assumed values for a PNA and a positioner at 60 GHz. The paper gives none of them. */
export const DEFAULT_IMPAIRMENTS: Impairments = {
  noiseFloor: -110,
  cableLoss: 28,
  traceNoise: 0.005,
  tracePhaseNoise: 0.05,
  gainDrift: 0.05,
  phaseDrift: 2,
  leakage: -110,
  ripple: 0.1,
  rippleDelay: 2e-9,
  cableDelay: 0.5e-9,
  resolution: 0.1,
  pointingError: 0.05,
  pointingOffset: 0,
  backlash: 0.1,
  overshoot: 0.2,
  phaseCentreOffset: 0.03,
  speed: 6,
  settleTime: 0.5,
  pointOverhead: 50e-6,
  sweepOverhead: 0.05,
};

/** The errors by cause, each with the values that switch it off. The remaining settings cause no error alone. */
export const IMPAIRMENT_GROUPS = {
  noise: { label: 'noise', off: { noiseFloor: 'none', traceNoise: 0, tracePhaseNoise: 0 } },
  pointing: {
    label: 'pointing',
    off: { resolution: 0, pointingError: 0, pointingOffset: 0, backlash: 0, overshoot: 0 },
  },
  phaseCentre: { label: 'phase centre off the axis', off: { phaseCentreOffset: 0 } },
  drift: { label: 'drift', off: { gainDrift: 0, phaseDrift: 0 } },
  calibration: { label: 'calibration and leakage', off: { leakage: 'none', ripple: 0, cableDelay: 0 } },
} as const satisfies Record<string, { label: string; off: Partial<Impairments> }>;

export type ImpairmentCause = keyof typeof IMPAIRMENT_GROUPS;
export const IMPAIRMENT_CAUSES = Object.keys(IMPAIRMENT_GROUPS) as readonly ImpairmentCause[];

/** The same instruments, with every error switched off but those of `causes`. Timing stays as it is. */
export function withOnlyCauses(impairments: Impairments, causes: readonly ImpairmentCause[]): Impairments {
  return IMPAIRMENT_CAUSES.filter((cause) => !causes.includes(cause)).reduce<Impairments>(
    (kept, cause) => ({ ...kept, ...IMPAIRMENT_GROUPS[cause].off }),
    impairments,
  );
}

/** Instruments that give the exact channel, and still take their time. */
export const NO_IMPAIRMENTS: Impairments = withOnlyCauses(DEFAULT_IMPAIRMENTS, []);
