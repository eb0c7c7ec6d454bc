import { groupBy, median } from '@hornscan/core';
import { markdownTable } from '../markdown.js';
import { percent, rate } from '../rates.js';
import {
  BOXES,
  COST_OFFICES,
  MIDDLE_NOISE_DB,
  NOISES_DB,
  OFFICES,
  PRESET_SEEDS,
  STEPS_DEG,
  WINDOWS,
  type Costs,
  type Outcome,
  type RoomOutcomes,
} from './measure.js';
import {
  comparedRuns,
  paper,
  paperWith,
  refined,
  scoreOf,
  standardErrorOf,
  TOLERANCE_DEG,
  type ComparedRun,
  type Estimator,
} from './scores.js';

type Group = readonly [name: string, outcomes: readonly Outcome[]];

const signed = (value: number, digits = 0): string =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
const degrees = (valueDeg: number | null): string =>
  valueDeg === null || valueDeg === Infinity ? 'none' : `${signed(valueDeg, 1)}°`;
const within = (outcomes: readonly Outcome[], estimator: Estimator): number =>
  scoreOf(outcomes, estimator).withinFraction ?? NaN;
const rmseDeg = (outcomes: readonly Outcome[], estimator: Estimator): number =>
  scoreOf(outcomes, estimator).rmseDeg ?? NaN;
const cell = (outcomes: readonly Outcome[], estimator: Estimator): string =>
  `${percent(within(outcomes, estimator))}, ${degrees(rmseDeg(outcomes, estimator))}`;

function scoreTable(heading: string, groups: readonly Group[]): string {
  const rows = groups.map(([name, outcomes]) => {
    const { runs, coverageFraction, medianWidthDeg } = scoreOf(outcomes, refined);
    return [
      name,
      runs.toLocaleString('en-US'),
      ...[paper, paperWith(1), refined].map((estimator) => cell(outcomes, estimator)),
      percent(coverageFraction ?? NaN),
      degrees(medianWidthDeg),
    ];
  });
  return markdownTable(
    [heading, 'Runs', "Paper's", "Paper's, no window", 'Refined', 'Coverage', 'Median interval'],
    rows,
  );
}

function headline(rooms: readonly (readonly Outcome[])[]): string {
  const withError = (figure: (outcomes: readonly Outcome[]) => number, digits: number): string =>
    `${figure(rooms.flat()).toFixed(digits)} ± ${standardErrorOf(rooms, figure).toFixed(digits)}`;
  const [theirs, ours] = [paper, refined].map((estimator) =>
    withError((outcomes) => 100 * within(outcomes, estimator), 1),
  );
  const ratio = withError((outcomes) => rmseDeg(outcomes, refined) / rmseDeg(outcomes, paper), 2);
  const coverage = withError((outcomes) => 100 * (scoreOf(outcomes, refined).coverageFraction ?? NaN), 1);
  return `**The refined estimator puts ${ours}% of its ASRs within ${TOLERANCE_DEG}° of the observable truth, and the paper's ${theirs}%.**
Its RMS error is ${ratio} times the paper's, and its 90% intervals hold the truth in ${coverage}% of closed runs.`;
}

function intervalTable(runs: readonly ComparedRun[]): string {
  const kinds: readonly (readonly [string, (run: ComparedRun) => boolean])[] = [
    ['Closed, with an interval of at most 15°', ({ widthDeg }) => widthDeg <= 15],
    ['Closed, with a wider or unbounded one', ({ widthDeg, open }) => !open && widthDeg > 15],
    ['Open', ({ open }) => open],
  ];
  const rows = kinds.map(([name, among]) => {
    const fractionThat = (holds: (run: ComparedRun) => boolean): string => {
      const { count, of } = rate(runs, among, holds);
      return percent(count / of);
    };
    return [
      name,
      percent(runs.filter(among).length / runs.length),
      fractionThat(({ errorDeg }) => Math.abs(errorDeg) <= TOLERANCE_DEG),
      fractionThat(({ errorDeg }) => Math.abs(errorDeg) > 30),
      fractionThat(({ trulyOpen }) => trulyOpen),
    ];
  });
  return markdownTable(
    ['The refined run is', 'Of all runs', `Within ${TOLERANCE_DEG}°`, 'Over 30° wrong', 'Truly open'],
    rows,
  );
}

function hearingTable(levels: readonly Group[]): string {
  const rows = levels.map(([name, outcomes]) => {
    const trueDeg = outcomes.flatMap(({ truth }) => [...truth.asrForwardDeg, ...truth.asrBackwardDeg]);
    const heardDeg = trueDeg.filter((asrDeg) => asrDeg !== null);
    const open = outcomes
      .flatMap(({ truth }) => [...truth.openForward, ...truth.openBackward])
      .filter(Boolean);
    return [
      name,
      percent(heardDeg.length / trueDeg.length),
      percent(open.length / heardDeg.length),
      degrees(
        median(outcomes.map(({ truth }) => truth.asrForwardDeg[0]).filter((asrDeg) => asrDeg !== null)),
      ),
    ];
  });
  return markdownTable(
    ['Noise per point', 'Directions heard', 'Their runs that are open', 'Median forward ASR at 0°'],
    rows,
  );
}

function windowTable(groups: readonly Group[]): string {
  const rows = [
    ...WINDOWS.map((window) => [`Paper's, window ${window}`, paperWith(window)] as const),
    ['Refined', refined] as const,
  ].map(([name, estimator]) => [name, ...groups.map(([, outcomes]) => cell(outcomes, estimator))]);
  return markdownTable(['Estimator', ...groups.map(([name]) => name)], rows);
}

export function accuracyPage(
  rooms: readonly RoomOutcomes[],
  costs: readonly Costs[],
  asrsOfNoiseDeg: readonly (number | null)[],
): string {
  const all = rooms.flatMap(({ byNoise }) => byNoise);
  const byGroup = [...groupBy(rooms, ({ group }) => group)].map(([name, group]): Group => [
    name,
    group.flatMap(({ byNoise }) => byNoise),
  ]);
  const levels = NOISES_DB.map((noiseDb, level): Group => [
    `${signed(noiseDb)} dB`,
    rooms.map(({ byNoise }) => byNoise[level]),
  ]);
  const steps = STEPS_DEG.map((stepDeg, place): Group => [
    `${stepDeg}°`,
    costs.map(({ byStep }) => byStep[place]),
  ]);
  const withoutFading = costs.map((cost) => cost.withoutFading);
  const idealSweeps = costs.map((cost) => cost.idealSweeps);
  const measuredAt = (level: number): Group => [
    `Measured at ${levels[level][0]}`,
    levels[level][1].slice(0, costs.length),
  ];
  const lost = (from: number, to: number): string => (100 * (from - to)).toFixed(0);
  const { missingFraction, spuriousFraction, biasDeg } = scoreOf(all, refined);

  return `# How accurate the ASR is

${headline(rooms.map(({ byNoise }) => byNoise))}

![The fraction of ASRs within ${TOLERANCE_DEG}° of the observable truth, by noise level and by step, for both estimators](images/accuracy.svg)

## Method

\`npx tsx tools/docs/accuracy-page.ts\` measures every figure here by simulation, and writes this page.

The rooms are ${OFFICES} cluttered offices of the [\`offices\` recipe](datasets.md), with horns of 25 dBi; ${BOXES} box rooms with horns of 15,
20 or 25 dBi; and the four presets, with ${PRESET_SEEDS} seeds each. The [refined estimator](refined.md) was fitted on other offices and box
rooms. Each is scanned in 5° steps, with 401 points from 59 to 61 GHz, the [default errors](instruments.md) of the instruments, and
${NOISES_DB.length} noise levels. A level is that of one point, re S21 = 1. The ASL is 0.8, and profiles are normalised by their peak.

Every run that starts in a truly heard direction counts, forward and backward, against the
[observable truth](truth.md#the-observable-truth). A cell gives **the fraction within ${TOLERANCE_DEG}°, and the RMS error**. A run with no estimate is a
miss, and is left out of the RMS error. Coverage and width are those of the refined intervals, over the runs that are truly
closed. A ± is one standard error, from room to room. These are figures for simulated rooms: no measured room has a known ASR.

## By room

${scoreTable('Rooms', [['**All**', all], ...byGroup])}

A few runs make most of the RMS error. They start where two paths are about equally strong, and end either after one step or
half a circle later. The presets are one room each, so their rows rest on few independent runs. Without a line of sight, as in
\`corridor\`, all paths fade and the intervals are too narrow.

The refined estimator's bias is ${degrees(biasDeg)}. It gives no value for ${percent(missingFraction ?? NaN)} of the runs, whose peak was measured just under the
outage level, and gives one for ${percent(spuriousFraction ?? NaN)} of those that truly start in outage. On scans of noise alone, it gives an ASR in
${asrsOfNoiseDeg.filter((asrDeg) => asrDeg !== null).length} of ${asrsOfNoiseDeg.length.toLocaleString('en-US')} directions.

### The interval tells which values to trust

${intervalTable(all.flatMap(comparedRuns))}

## What the noise costs

Noise mostly takes away what there is to see. This is the observable truth itself, which no estimator can improve on:

${hearingTable(levels)}

Of what is left, the paper's estimator loses more as the noise rises, since its normalised profiles hold the noise:

${scoreTable('Noise per point', levels)}

## What the step costs

These are the first ${COST_OFFICES} offices, at ${signed(MIDDLE_NOISE_DB)} dB. Each step has its own observable truth. The paper's window of 3 directions narrows with the step.

${scoreTable('Step', steps)}

## What the window and the fading cost

These are the same offices, in 5° steps. The first column gives the estimators the truth's own mean profiles, so only the
step and the method set them apart from it. The second has the sweeps of perfect instruments, which adds the fading between
paths. Both are scored against the observable truth of a sounder without noise.

${windowTable([['Mean profiles', withoutFading], ['Perfect sweeps', idealSweeps], measuredAt(0), measuredAt(NOISES_DB.length - 1)])}

On mean profiles, the paper's window of 3 costs ${lost(within(withoutFading, paperWith(1)), within(withoutFading, paper))} percentage points. Fading costs that estimator
${lost(within(withoutFading, paperWith(1)), within(idealSweeps, paperWith(1)))} points without a window, and the refined one ${lost(within(withoutFading, refined), within(idealSweeps, refined))}. It is the refined estimator's largest error: rays that share a delay
and a beam add with the phases of this one position, and neither a finer step nor less noise changes that. On mean
profiles the refined estimator is not the best, since it allows for fading that they do not have.

## Without the sweeps

A file of power delay profiles has no phase, so paths under one pulse cannot be parted. These are all the scans of the first table:

${scoreTable('Input', [
  ['Sweeps', all],
  ['Their profiles', rooms.flatMap(({ withoutPhase }) => withoutPhase)],
])}
`;
}
