/** Sets the office preset's results beside the paper's, and writes docs/paper.md. Usage: npx tsx tools/docs/paper-page.ts */
import {
  analyze,
  analyzeAsPaper,
  type Analysis,
  type AnalysisSettings,
  type PaperAnalysis,
} from '@hornscan/analysis';
import { groundTruth, scanScenario } from '@hornscan/campaign';
import { antennaGainDb } from '@hornscan/channel';
import { bandCentreHz, formatFrequency, median, powerToDb, toRadians } from '@hornscan/core';
import { noisePowerPerPoint, type Impairments } from '@hornscan/instruments';
import { scanAzimuthsDeg } from '@hornscan/scenario';
import { markdownTable, writeDocsPage } from './markdown.js';
import {
  asrAtZeroDeg,
  comparisons,
  percent,
  rangeIn,
  regionRangeDeg,
  shown,
  shownRange,
  type Comparison,
} from './paper/comparisons.js';
import { medianOver, officeTrials, SEEDS, typeFraction } from './paper/trials.js';

const trials = await officeTrials();
const { traced } = trials[0];
const { sweep, impairments, tx, rx, analysis: estimator, scene } = traced.scenario;
const analysed = (settings: Partial<AnalysisSettings> = {}): PaperAnalysis[] =>
  trials.map(({ scan }) => analyzeAsPaper(scan, settings));
const analyses = analysed();
const noiseDb = (chosen: Impairments): string => shown(powerToDb(noisePowerPerPoint(sweep, chosen)), ' dB');
const hornGainDb = (angleDeg: number): number =>
  antennaGainDb(traced.turningAntenna, toRadians(angleDeg), 0, bandCentreHz(sweep));

function setUpTable(): string {
  const azimuthDeg = scanAzimuthsDeg(traced.scenario);
  let halfWidthDeg = 0;
  while (hornGainDb(halfWidthDeg) > hornGainDb(0) - powerToDb(2)) halfWidthDeg += 0.01;
  return markdownTable(
    ['', 'Paper', '`office`'],
    [
      [
        'Sweep',
        '59 GHz to 61 GHz, 401 points',
        `${formatFrequency(sweep.start)} to ${formatFrequency(sweep.stop)}, ${sweep.points} points`,
      ],
      ['IF bandwidth, power', '1 kHz, 13 dBm', `${formatFrequency(sweep.ifBandwidth)}, ${sweep.power} dBm`],
      ['Instruments', 'Keysight N5227A and E8257D', 'models, with assumed noise and drift'],
      [
        'Horns',
        '25 dBi, 10° beamwidth',
        `${shown(hornGainDb(0), ' dBi')}, ${shown(2 * halfWidthDeg, '°')} in the plane of the scan`,
      ],
      ['Heights', '1.6 m and 1.6 m', `${tx.position[2]} m and ${rx.position[2]} m`],
      [
        'Scan',
        'Tx, 0° to 355° in 72 steps; Rx aims at Tx',
        `Tx, ${azimuthDeg[0]}° to ${azimuthDeg[azimuthDeg.length - 1]}° in ${azimuthDeg.length} steps; Rx aims at Tx`,
      ],
      [
        'Estimator',
        'window 3, ASL 0.8',
        `window ${estimator.window}, ASL ${estimator.asl}, normalised by ${estimator.normalize}`,
      ],
    ],
  );
}

function resultTable(
  rows: readonly Comparison[],
  lastHead: string,
  last: (row: Comparison) => string,
): string {
  return markdownTable(
    ['Figure', 'Paper', 'Ours', lastHead],
    rows.map((row) => [row.figure, row.paper, row.ours, last(row)]),
  );
}

async function noiseTable(): Promise<string> {
  const levels = [-15, -6, -3, -1, 0, 1, 3, 6, 15].map((extraDb): Impairments => ({
    ...impairments,
    cableLoss: impairments.cableLoss + extraDb,
  }));
  const rows: string[][] = [];
  for (const level of [{ ...impairments, noiseFloor: 'none' } as const, ...levels]) {
    const own: Analysis[] = [];
    for (const trial of trials)
      own.push(analyze((await scanScenario(trial.traced, { impairments: level })).scan));
    const quiet = level.noiseFloor === 'none';
    rows.push([
      quiet
        ? 'no noise'
        : `${level.cableLoss} dB${level.cableLoss === impairments.cableLoss ? ' (fitted)' : ''}`,
      quiet ? '' : noiseDb(level),
      shown(asrAtZeroDeg(own), '°'),
      `${own.filter((one) => one.noiseLimitedForward[0] || one.outageForward[0]).length} of ${SEEDS}`,
      percent(medianOver(own, (one) => typeFraction(one))),
      shown(median(own.map(({ refined }) => refined.asrForwardDeg[0])) ?? NaN, '°'),
      `${own.filter(({ refined }) => refined.openForward[0]).length} of ${SEEDS}`,
    ]);
  }
  return markdownTable(
    [
      'Cable loss',
      'Noise per point',
      "Paper's ASR at 0°",
      'Seeds that flag it',
      "Directions of the paper's type",
      'Refined ASR at 0°',
      'Seeds where it is open',
    ],
    rows,
  );
}

const trueAsrDeg = (normalize: AnalysisSettings['normalize']): string =>
  shown(groundTruth(traced, { normalize }, { azimuthDeg: [0] }).asrForwardDeg[0] ?? NaN, '°');

const normalizationRows = (['peak', 'energy', 'none'] as const).map((normalize) => {
  const own = analysed({ normalize });
  return [
    `\`${normalize}\``,
    shown(asrAtZeroDeg(own), '°'),
    shownRange(regionRangeDeg(own), '°'),
    trueAsrDeg(normalize),
  ];
});

const spreadRows = [10, 8, 6].map((noiseMarginDb) => {
  const own = analysed({ noiseMarginDb });
  return [
    `\`--noise-margin ${noiseMarginDb}\``,
    ...([2, 3] as const).map((type) => shownRange(rangeIn(own, 'rmsDelaySpreadNs', type), ' ns')),
  ];
});

const kFactorRows = (['lobe', 'tap', 'moments'] as const).map((kFactor) => {
  const own = analysed({ kFactor });
  return [
    `\`--k-factor ${kFactor}\``,
    ...([2, 3] as const).map((type) => shownRange(rangeIn(own, 'kFactorDb', type), ' dB')),
  ];
});

const results = comparisons(analyses);
const seedAsrsDeg = analyses.map(({ asrForwardDeg }) => asrForwardDeg[0] ?? NaN);
const roomSize = scene.room && 'size' in scene.room ? scene.room.size?.join(' × ') : undefined;

await writeDocsPage(
  'docs/paper.md',
  `# The paper, reconstructed

The \`office\` preset repeats the measurement of Tan, Huang, Feng and Wang, "A Study of Angular Stationarity of 5G Millimeter
Wave Channels" (2018). **It is a fitted reconstruction, not independent confirmation.** We have neither the paper's data nor
its floor plan or noise floor, and we set the noise and the scene so that the headline figures come out. Agreement shows that a plausible
room and sounder can give these results, and no more.

\`npx tsx tools/docs/paper-page.ts\` writes this page. Each of our figures is a median over seeds 1 to ${SEEDS}, with every
propagation mechanism and impairment on. The fit used other seeds. \`tools/checks/paper.test.ts\` fails if the fit is lost.
Only the last table uses the [refined estimator](refined.md); every other figure is by the paper's.

## What the paper gives

${setUpTable()}

## What we fitted, and what we assumed

The targets were an ASR at 0° of 75° ± 10°, and the paper's type in at least 80% of the directions. No setting of the
estimator was fitted, though normalising by the peak is our inference from the paper's result ([method.md](method.md)).

| Setting | Value | |
| --- | --- | --- |
| Cable loss | ${impairments.cableLoss} dB: noise of ${noiseDb(impairments)} a point, re S21 = 1 | Fitted |
| The metal cabinet | Behind Tx and askew, so that its reflection lies where the paper has type 3 | Fitted |
| Positions | Tx at (${tx.position.slice(0, 2).join(', ')}) m and Rx at (${rx.position.slice(0, 2).join(', ')}) m, so a wall lies behind Tx | Kept after trying others against the targets |
| Polarisation | ${tx.polarization} | Likewise: horizontal has higher side lobes in the plane of the scan |
| Room and other furniture | ${roomSize ?? 'see the preset'} m; \`hornscan init office\` lists it all | Assumed |
| Horn dimensions, other impairments | An optimum-gain horn, with [its rim's](antennas.md#the-rim) back lobe; the defaults | Assumed |
| Roughness and clutter | The defaults | Fitted to [other rooms](measurements.md), and not to the paper |

## Results

A type's figures are taken over the directions to which the paper gives that type, with 125° and 215° counted as type 2. A
range runs from the median least value to the median greatest. We call it agreement within 10°, 3 dB or a factor of 1.5 in
delay, or in 80% of directions. "High" must top both other types, and "small" lie under the paper's type 3. The paper
gives figures for outage, so we take ours from the JSON; a summary or a report shows none there.

### These agree

${resultTable(
  results.filter((row) => row.agrees),
  'Follows from the fit',
  (row) => (row.fitted ? 'yes' : 'no'),
)}

Over the seeds, the forward ASR at 0° runs from ${shownRange([Math.min(...seedAsrsDeg), Math.max(...seedAsrsDeg)], '°')}. It sticks just short of a dip in our horn's side lobes,
which lie at ${[65, 75, 85].map((angleDeg) => shown(hornGainDb(angleDeg) - hornGainDb(0), ' dB')).join(', ')} for 65°, 75° and 85°. Less noise carries it past the dip, but then too many directions are of type 1.
The fit is therefore narrow: it meets both targets only within about 1 dB of noise, and the first only at the edge of its tolerance.

### These do not

${resultTable(
  results.filter((row) => !row.agrees),
  'Likely reason',
  (row) => row.likelyReason ?? 'Not known.',
)}

The paper states neither its threshold nor its K-factor estimator, and both move these figures a long way on the same sweeps.
The first row of each table is our default.

${markdownTable(['Delay spread', 'Type 2', 'Type 3'], spreadRows)}

${markdownTable(['K-factor', 'Type 2', 'Type 3'], kFactorRows)}

## Without normalisation

The equations as printed compare calibrated power, which a 10° beam halves in one step. They do not give the paper's 75°.
The truth is that of seed 1, and has no noise, window or step ([truth.md](truth.md)).

${markdownTable(['Normalisation', 'ASR at 0°', 'ASRs of the regions', 'True ASR at 0°'], normalizationRows)}

## The ASR follows the noise

The room is the same in every row. The fitted ASR is where the line of sight, seen through the horn's side lobes, sinks into
the noise; \`analyze\` flags it as such ([flags.md](flags.md)). If the same held in the paper's office, its 75° describes the
sounder as much as the channel. The refined estimator cannot follow a path under the noise either, but it then marks the
run as open, which reads "at least".

${await noiseTable()}
`,
);
