import { ITU_MATERIAL_NAMES } from '@hornscan/channel';
import { bandCentreHz, bandSpanHz, formatDegrees, formatFrequency, rounded } from '@hornscan/core';
import { formatNumber } from '@hornscan/figures';
import type { Scenario } from '@hornscan/scenario';
import type { End, Room } from '../engine/results.js';
import {
  setAntenna,
  setBand,
  setBeamwidth,
  setIn,
  setStep,
  switchImpairments,
  withStandIns,
  type Edit,
} from './settings.js';

interface Binding<Value> {
  readonly label: string;
  /** Undefined where the control does not apply to the scenario. */
  read(scenario: Scenario, room?: Room): Value | undefined;
  write(value: Value): Edit;
}

export interface Slider extends Binding<number> {
  readonly kind: 'slider';
  readonly values: readonly number[];
  format(value: number): string;
}

export interface Choice extends Binding<string> {
  readonly kind: 'choice';
  readonly values: readonly string[];
}

export interface Switch extends Binding<boolean> {
  readonly kind: 'switch';
}

export type Control = Slider | Choice | Switch;

const END_NAMES = { tx: 'Tx', rx: 'Rx' } as const;

function slider(
  label: string,
  values: readonly number[],
  format: Slider['format'],
  read: Slider['read'],
  write: Slider['write'],
): Slider {
  return { kind: 'slider', label, values, format, read, write };
}

function choice<Value extends string>(
  label: string,
  values: readonly Value[],
  read: Choice['read'],
  write: (value: Value) => Edit,
): Choice {
  return { kind: 'choice', label, values, read, write };
}

function mechanism(label: string, key: 'transmission' | 'diffraction' | 'diffuse' | 'atmosphere'): Switch {
  return {
    kind: 'switch',
    label,
    read: ({ propagation }) => propagation[key],
    write: (on) => setIn('propagation', { [key]: on }),
  };
}

function antenna(end: End): Choice {
  const types = ['horn', 'gaussian', 'isotropic', 'dipole'] as const;
  return choice(
    `${END_NAMES[end]} antenna`,
    types,
    (scenario) => scenario[end].antenna.type,
    (type) => setAntenna(end, type),
  );
}

function polarization(end: End): Choice {
  return choice(
    `${END_NAMES[end]} polarisation`,
    ['vertical', 'horizontal', '45°'],
    ({ [end]: { polarization: slant } }) => (typeof slant === 'number' ? formatDegrees(slant) : slant),
    (slant) => setIn(end, { polarization: slant === '45°' ? 45 : slant }),
  );
}

function height(end: End): Slider {
  const heightsM = Array.from({ length: 23 }, (_, index) => (index + 5) / 10);
  return slider(
    `${END_NAMES[end]} height`,
    heightsM,
    (heightM) => `${rounded(heightM, 2)} m`,
    (scenario) => scenario[end].position[2],
    (heightM) => (scenario) =>
      setIn(end, { position: [scenario[end].position[0], scenario[end].position[1], heightM] })(scenario),
  );
}

export const materialName = (material: unknown): string =>
  typeof material === 'string' ? material : 'custom';

function surface(label: string, key: 'walls' | 'floor' | 'ceiling'): Choice {
  return choice(
    label,
    [...ITU_MATERIAL_NAMES, 'none'],
    ({ scene: { room } }) => room && materialName(room[key]),
    (material) => (scenario) =>
      withStandIns(
        setIn('scene', { room: scenario.scene.room && { ...scenario.scene.room, [key]: material } })(
          scenario,
        ),
      ),
  );
}

function beamwidthOf(scenario: Scenario, room?: Room): number | undefined {
  const turning = scenario[scenario.scan.rotate].antenna;
  return turning.type === 'horn' || turning.type === 'gaussian'
    ? (turning.beamwidth ?? room?.beamwidthDeg ?? 10)
    : undefined;
}

export const CONTROLS = {
  beamwidth: slider(
    'Beamwidth',
    [4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40],
    formatDegrees,
    beamwidthOf,
    setBeamwidth,
  ),
  txAntenna: antenna('tx'),
  rxAntenna: antenna('rx'),
  txPolarization: polarization('tx'),
  rxPolarization: polarization('rx'),
  txHeight: height('tx'),
  rxHeight: height('rx'),
  rotate: choice(
    'Turning end',
    ['Tx', 'Rx'],
    ({ scan }) => END_NAMES[scan.rotate],
    (end) => setIn('scan', { rotate: end === 'Tx' ? 'tx' : 'rx' }),
  ),
  frequency: slider(
    'Frequency',
    [6e9, 15e9, 28e9, 39e9, 60e9, 73e9, 94e9],
    formatFrequency,
    ({ sweep }) => bandCentreHz(sweep),
    (hz) => setBand({ centreHz: hz }),
  ),
  bandwidth: slider(
    'Bandwidth',
    [1e8, 2.5e8, 5e8, 1e9, 2e9, 4e9, 8e9],
    formatFrequency,
    ({ sweep }) => bandSpanHz(sweep),
    (hz) => setBand({ widthHz: hz }),
  ),
  points: slider(
    'Points',
    [51, 101, 201, 401, 801, 1601],
    String,
    ({ sweep }) => sweep.points,
    (points) => setIn('sweep', { points }),
  ),
  ifBandwidth: slider(
    'IF bandwidth',
    [1, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 1e6],
    formatFrequency,
    ({ sweep }) => sweep.ifBandwidth,
    (ifBandwidth) => setIn('sweep', { ifBandwidth }),
  ),
  power: slider(
    'Transmit power',
    [-20, -10, 0, 5, 10, 13, 20, 30],
    (dbm) => `${formatNumber(dbm)} dBm`,
    ({ sweep }) => sweep.power,
    (power) => setIn('sweep', { power }),
  ),
  step: slider('Step', [1, 2, 3, 5, 10, 15], formatDegrees, ({ scan }) => scan.step, setStep),
  seed: slider(
    'Seed',
    Array.from({ length: 20 }, (_, index) => index + 1),
    String,
    ({ seed }) => seed,
    (seed) => (scenario) => ({ ...scenario, seed }),
  ),
  impairments: {
    kind: 'switch',
    label: 'Noise and other errors',
    read: ({ impairments }) => impairments.noiseFloor !== 'none',
    write: switchImpairments,
  },
  window: slider(
    'Window',
    [1, 2, 3, 5, 7, 9],
    String,
    ({ analysis }) => analysis.window,
    (window) => setIn('analysis', { window }),
  ),
  asl: slider(
    'Similarity level (ASL)',
    [0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.99],
    String,
    ({ analysis }) => analysis.asl,
    (asl) => setIn('analysis', { asl }),
  ),
  normalize: choice(
    'Normalisation',
    ['peak', 'energy', 'none'],
    ({ analysis }) => analysis.normalize,
    (normalize) => setIn('analysis', { normalize }),
  ),
  taper: choice(
    'Taper',
    ['hann', 'hamming', 'blackman', 'none'],
    ({ analysis }) => analysis.taper,
    (taper) => setIn('analysis', { taper }),
  ),
  kFactor: choice(
    'K-factor method',
    ['lobe', 'tap', 'moments'],
    ({ analysis }) => analysis.kFactor,
    (kFactor) => setIn('analysis', { kFactor }),
  ),
  walls: surface('Walls', 'walls'),
  floor: surface('Floor', 'floor'),
  ceiling: surface('Ceiling', 'ceiling'),
  reflections: slider(
    'Reflections',
    [0, 1, 2, 3, 4],
    String,
    ({ propagation }) => propagation.reflections,
    (reflections) => setIn('propagation', { reflections }),
  ),
  transmission: mechanism('Transmission', 'transmission'),
  diffraction: mechanism('Diffraction', 'diffraction'),
  diffuse: mechanism('Diffuse scattering', 'diffuse'),
  atmosphere: mechanism('Absorption in air', 'atmosphere'),
} as const satisfies Record<string, Control>;

export type ControlName = keyof typeof CONTROLS;
