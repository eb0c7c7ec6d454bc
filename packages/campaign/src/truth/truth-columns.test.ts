import { DEFAULT_ANALYSIS_SETTINGS } from '@hornscan/analysis';
import { expect, it } from 'vitest';
import { haveSameTruth, truthColumns, truthFromColumns } from './truth-columns.js';

const settings = DEFAULT_ANALYSIS_SETTINGS;
const truth = {
  settings,
  azimuthDeg: [0, 120, 240],
  asrForwardDeg: [10, 11, null],
  asrBackwardDeg: [20, 21, null],
  censoredForward: [true, false, false],
  censoredBackward: [false, true, false],
  powerDb: [-30, -31, null],
  peakPowerDb: [-40, -41, null],
  rmsDelaySpreadNs: [5, 6, null],
  kFactorDb: [7, null, null],
  type: [1, 3, null],
};
const storedWith = (name, column) => truthFromColumns({ ...truthColumns(truth), [name]: column }, settings);

it('gives back each series in its own place', () => {
  expect(truthFromColumns(truthColumns(truth), settings)).toEqual(truth);
});

it('gives back the observable truth too, and stores NaN in outage', () => {
  const observable = {
    asrForwardDeg: [8, null, null],
    asrBackwardDeg: [120, null, null],
    openForward: [true, false, false],
    openBackward: [false, false, false],
  };
  const columns = truthColumns({ ...truth, observable });
  expect([...columns.observable_forward_deg, ...columns.observable_backward_deg]).toEqual([
    8,
    NaN,
    NaN,
    120,
    NaN,
    NaN,
  ]);
  expect(truthFromColumns(columns, settings)).toEqual({ ...truth, observable });
});

it("moves a file's encoder readings onto their grid, each in its own turn", () => {
  expect(storedWith('azimuth_deg', Float64Array.of(360.02, 119.97, -119.99)).azimuthDeg).toEqual([
    360, 120, -120,
  ]);
});

it.each([
  ['is too short', Float64Array.of(1, 2)],
  ['holds text', ['1', '2', '3']],
])('refuses a column that %s', (_, column) => {
  expect(() => storedWith('power_db', column)).toThrow('lacks a number for each direction in "power_db"');
});

it.each([
  [{ normalize: 'none' }, false],
  [{ taper: 'none' }, false],
  [{ dynamicRangeDb: 20 }, false],
  [{ outageDb: 10 }, false],
  [{ thresholdDb: 6, noiseMarginDb: 6, kFactor: 'tap', losDelay: 'none' }, true],
])('knows whether %j leaves the truth alone', (changed, same) => {
  expect(haveSameTruth(settings, { ...settings, ...changed })).toBe(same);
});
