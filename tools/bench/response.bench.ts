/** Paths to sweeps: the non-uniform FFT against NumPy's matrix product and the direct sum, and how it scales. */
import { spawnSync } from 'node:child_process';
import { traceScenario } from '@hornscan/campaign';
import {
  createLink,
  DelayGrid,
  gaussianAntenna,
  hornAntenna,
  kernelCorrection,
  type Antenna,
  type LinkOptions,
  type PathSet,
} from '@hornscan/channel';
import {
  complexArray,
  linspace,
  normalize,
  powerToDb,
  randomStream,
  SPEED_OF_LIGHT_M_PER_S,
  type ComplexArray,
} from '@hornscan/core';
import { buildTerminal, presetScenario, withSettings } from '@hornscan/scenario';
import { PYTHON } from '../checks/outside.js';
import { formatSeconds, medianSeconds, reportRows, secondsOf, type BenchRow } from './harness.js';

const centreFrequencyHz = 60e9;
const SIZE = { paths: 5000, directions: 72, points: 401 };
const WARM_UP_RUNS = 3;
/** The direct sum takes a minute for a whole scan of the office. */
const CHECKED_DIRECTIONS = 12;

/** NumPy is given its weights: patterns, polarisation and the phase centre's offset cost it nothing. */
const MATRIX_PRODUCT = `
import time, numpy as np
random = np.random.default_rng(1)
weights = random.normal(size=(${SIZE.directions}, ${SIZE.paths}, 2)) @ [1, 1j]
delay, frequency = random.uniform(1e-8, 15e-8, ${SIZE.paths}), np.linspace(59e9, 61e9, ${SIZE.points})
def seconds():
    start = time.perf_counter()
    weights @ np.exp(np.outer(-2j * np.pi * delay, frequency))
    return time.perf_counter() - start
print(np.__version__, np.median([seconds() for _ in range(8)][1:]))
`;

/** The faster of the checks' Python and the one on the path, each with the BLAS kernel that it picks for itself. */
function fastestNumpy(): { version: string; timeS: number } {
  const threads = { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
  const env = { ...process.env, ...threads, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const fastest = [PYTHON, 'python3']
    .map((python) => spawnSync(python, ['-c', MATRIX_PRODUCT], { env, encoding: 'utf8' }))
    .filter(({ status }) => status === 0)
    .map(({ stdout }) => ({ version: stdout.split(' ')[0], timeS: Number(stdout.split(' ')[1]) }))
    .sort((a, b) => a.timeS - b.timeS)
    .at(0);
  if (!fastest) throw new Error('Set HORNSCAN_PYTHON to a Python that has NumPy.');
  return fastest;
}

/** Paths from all round, with levels that spread over 40 dB and that fall with frequency as in free space. */
function randomPaths(count: number): PathSet {
  const random = randomStream(1, 'paths');
  const directions = (): Float64Array =>
    Float64Array.from(
      Array.from({ length: count }, () =>
        normalize([random.normal(), random.normal(), random.normal() / 2]),
      ).flat(),
    );
  const levels = Array.from({ length: count }, () => 1e-5 * 100 ** -random.uniform());
  const gains = Float64Array.from({ length: 8 * count }, (_, at) => levels[at >> 3] * random.normal());
  return {
    count,
    txM: [0, 0, 0],
    rxM: [3, 0, 0],
    lengthM: Float64Array.from(
      { length: count },
      () => (1e-8 + 14e-8 * random.uniform()) * SPEED_OF_LIGHT_M_PER_S,
    ).sort(),
    departure: directions(),
    arrival: directions(),
    interactions: () => [],
    transfer(frequencyHz) {
      const transfer = new Float64Array(gains.length);
      for (let at = 0; at < gains.length; at++) transfer[at] = (gains[at] * centreFrequencyHz) / frequencyHz;
      return transfer;
    },
  };
}

function between(antenna: Antenna): LinkOptions {
  return { tx: { antenna, slantRad: 0 }, rx: { antenna, slantRad: 0 }, rotate: 'tx', centreFrequencyHz };
}

/** A whole scan from a new link, with pointing errors and the phase centre 3 cm off the axis. */
function scan(
  paths: PathSet,
  options: LinkOptions,
  directions: number,
  frequencyHz: Float64Array,
): ComplexArray[] {
  const link = createLink(paths, options);
  const random = randomStream(1, 'pointing');
  return Array.from({ length: directions }, (_, index) => {
    const azimuthRad = (2 * Math.PI * index) / directions + 1e-3 * random.normal();
    return link.response({ azimuthRad, phaseCentreOffsetM: 0.03 }, frequencyHz);
  });
}

async function settledSeconds(work: () => unknown): Promise<number> {
  for (let run = 1; run < WARM_UP_RUNS; run++) work();
  return medianSeconds(work);
}

function scanSeconds(antenna: Antenna, size: typeof SIZE): Promise<number> {
  const paths = randomPaths(size.paths);
  return settledSeconds(() =>
    scan(paths, between(antenna), size.directions, linspace(59e9, 61e9, size.points)),
  );
}

/** The largest difference at any point of any sweep, relative to that sweep's RMS level. */
function worstErrorDb(sweeps: readonly ComplexArray[], exact: readonly ComplexArray[]): number {
  const errors = exact.map(({ re, im }, sweep) => {
    const squares = re.map(
      (_, at) => (sweeps[sweep].re[at] - re[at]) ** 2 + (sweeps[sweep].im[at] - im[at]) ** 2,
    );
    return (Math.max(...squares) * re.length) / (Math.hypot(...re) ** 2 + Math.hypot(...im) ** 2);
  });
  return powerToDb(Math.max(...errors));
}

/** The same work as NumPy's: given weights and delays to sweeps. */
function sumSeconds(): Promise<number> {
  const random = randomStream(1, 'weights');
  const delayS = randomPaths(SIZE.paths).lengthM.map((lengthM) => lengthM / SPEED_OF_LIGHT_M_PER_S);
  const weights = Array.from({ length: SIZE.directions }, () =>
    new Float64Array(2 * SIZE.paths).map(() => random.normal()),
  );
  const grid = { firstHz: 59e9, stepHz: 2e9 / (SIZE.points - 1), points: SIZE.points };
  return settledSeconds(() => {
    const delays = new DelayGrid(grid, 1);
    const correction = [kernelCorrection(grid)];
    return weights.map((gains) => {
      const response = complexArray(SIZE.points);
      delays.spread(delayS, SIZE.paths, gains);
      delays.drainInto(response, correction);
      return response;
    });
  });
}

async function numpyRows(): Promise<BenchRow[]> {
  const numpy = fastestNumpy();
  const row = (work: string, timeS: number, factor: number): BenchRow => ({
    work,
    measured: `${formatSeconds(timeS)}, ${(numpy.timeS / timeS).toFixed(1)}× as fast`,
    baseline: `NumPy ${numpy.version}, one thread, weights given: ${formatSeconds(numpy.timeS)}`,
    target: `${factor}×`,
    met: numpy.timeS >= factor * timeS,
  });
  const linkS = await scanSeconds(gaussianAntenna({ sideLobeDb: -40 }), SIZE);
  return [
    row('5,000 paths × 72 × 401, weights given', await sumSeconds(), 3),
    row('the same from a new link: Gaussian beams, polarisation, offset phase centre', linkS, 1),
  ];
}

async function scalingRows(): Promise<BenchRow[]> {
  const horn = hornAntenna({ frequencyHz: centreFrequencyHz });
  const baseS = await scanSeconds(horn, SIZE);
  const rows: BenchRow[] = [];
  for (const what of ['directions', 'points', 'paths'] as const) {
    const timeS = await scanSeconds(horn, { ...SIZE, [what]: 10 * SIZE[what] });
    rows.push({
      work: `ten times the ${what}, horns`,
      measured: `${formatSeconds(timeS)}, ${(timeS / baseS).toFixed(1)}× the time`,
      baseline: `5,000 × 72 × 401: ${formatSeconds(baseS)}`,
      target: 'about 10× or less',
      met: timeS <= 11 * baseS,
    });
  }
  return rows;
}

async function officeRow(startGHz: number, stopGHz: number): Promise<BenchRow> {
  const sweep = { 'sweep.start': startGHz * 1e9, 'sweep.stop': stopGHz * 1e9 };
  const scenario = withSettings(presetScenario('office'), sweep);
  const { paths } = traceScenario(scenario);
  const [tx, rx] = [scenario.tx, scenario.rx].map((end) => buildTerminal(end, centreFrequencyHz));
  const frequencyHz = linspace(scenario.sweep.start, scenario.sweep.stop, SIZE.points);
  const scanBy = (summation: LinkOptions['summation'], directions: number): ComplexArray[] =>
    scan(paths, { tx, rx, rotate: 'tx', centreFrequencyHz, summation }, directions, frequencyHz);
  const timeS = await settledSeconds(() => scanBy('fast', SIZE.directions));
  let exact: ComplexArray[] = [];
  const directS = await secondsOf(() => (exact = scanBy('direct', CHECKED_DIRECTIONS)));
  const errorDb = worstErrorDb(scanBy('fast', CHECKED_DIRECTIONS), exact);
  return {
    work: `office, ${paths.count.toLocaleString('en-US')} paths × 72 × 401, horns, ${startGHz} to ${stopGHz} GHz`,
    measured: `${formatSeconds(timeS)}, worst error ${errorDb.toFixed(0)} dB`,
    baseline: `direct sum, ${CHECKED_DIRECTIONS} directions only: ${formatSeconds(directS)}`,
    target: 'error under −100 dB',
    met: errorDb < -100,
  };
}

reportRows([
  ...(await numpyRows()),
  ...(await scalingRows()),
  await officeRow(59, 61),
  await officeRow(55, 65),
]);
