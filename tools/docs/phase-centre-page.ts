/** Measures how well the phase centre is found and what it costs, and writes docs/phase-centre.md. Usage: npx tsx tools/docs/phase-centre-page.ts */
import { mean, median } from '@hornscan/core';
import { markdownTable, writeDocsPage } from './markdown.js';
import { HEARINGS } from './phase-centre/hearing.js';
import { LAB_OFFSETS_M, labTrials, meanWithError, TOLERANCE_DEG, type LabTrial } from './phase-centre/lab.js';
import { errorsOf, OFFSETS_M, SCANS_PER_ROOM, scoreRoom, type ScoredScan } from './phase-centre/score.js';
import { BANDS, HORNS, SECTORS, STEPS_DEG } from './phase-centre/set-ups.js';
import { percent, rate, rateInWords } from './rates.js';
import { seedsWithProgress } from './seeds.js';

const [FIRST_SEED, ROOMS] = [9100, 50];
const [FIRST_LAB_SEED, LAB_SEEDS] = [9000, 60];

const scans: ScoredScan[] = [];
for (const seed of seedsWithProgress(FIRST_SEED, ROOMS)) scans.push(...(await scoreRoom(seed)));
const lab: LabTrial[][] = [];
for (const seed of seedsWithProgress(FIRST_LAB_SEED, LAB_SEEDS)) lab.push(await labTrials(seed));

const signed = (value: number, digits: number): string => value.toFixed(digits).replace('-', '−');
const mm = (lengthM: number, digits = 1): string => `${signed(1000 * lengthM, digits)} mm`;

function errorTable(heading: string, groups: readonly (readonly [string, readonly ScoredScan[]])[]): string {
  const rows = groups.map(([name, group]) => {
    const errorsM = errorsOf(group).map(({ errorM }) => errorM);
    const middleM = median(errorsM);
    return [
      name,
      ...[group, errorsM, errorsM.filter((errorM) => errorM <= 0.005)].map(({ length }) => String(length)),
      ...(middleM === null ? ['', ''] : [mm(middleM), mm(Math.max(...errorsM))]),
    ];
  });
  return markdownTable(
    [heading, 'Scans', 'Offset given', 'Within 5 mm', 'Median error', 'Largest error'],
    rows,
  );
}

const byHearing = HEARINGS.map((name) => [name, scans.filter(({ hearing }) => hearing === name)] as const);
const heard = scans.filter(({ hearing }) => hearing === HEARINGS[0]);
const bySetUp = [
  ...Object.keys(BANDS).map((name) => [name, heard.filter(({ band }) => band === name)] as const),
  ...Object.keys(HORNS).map((name) => [name, heard.filter(({ horn }) => horn === name)] as const),
  ...STEPS_DEG.map((deg) => [`Steps of ${deg}°`, heard.filter(({ stepDeg }) => stepDeg === deg)] as const),
  ...Object.keys(SECTORS).map((name) => [name, heard.filter(({ sector }) => sector === name)] as const),
].filter(([, group]) => group.length > 0);
const withoutNotes = scans.map((scan) => ({ ...scan, found: scan.foundWithoutNotes }));
const bySlope = [
  [0, 10],
  [10, 20],
  [20, 90],
].map(([fromDeg, toDeg]) => {
  const group = withoutNotes.filter(({ slopeDeg }) => slopeDeg >= fromDeg && slopeDeg < toDeg);
  return [`${fromDeg}° to ${toDeg}°`, group] as const;
});
const coverage = rate(
  errorsOf(scans),
  () => true,
  ({ covered }) => covered,
);

const labRows = LAB_OFFSETS_M.map((offsetM, index) => {
  const trials = lab.map((atEachOffset) => atEachOffset[index]);
  const scoreOf = (estimator: 'paper' | 'refined'): string[] => {
    const cost = meanWithError(lab.map((own) => 100 * (own[0][estimator] - own[index][estimator])));
    return [
      percent(mean(trials.map((trial) => trial[estimator]))),
      index === 0 ? '' : `${signed(cost.mean, 1)} ± ${cost.standardError.toFixed(1)}`,
    ];
  };
  const foundM = trials.flatMap((trial) => trial.foundM ?? []);
  return [
    mm(offsetM, 0),
    `${signed(1000 * Math.min(...foundM), 1)} to ${mm(Math.max(...foundM))}, in ${foundM.length}`,
    String(trials.filter(({ warned }) => warned).length),
    ...scoreOf('refined'),
    ...scoreOf('paper'),
  ];
});
const onAxis = lab.map(([{ refined }]) => refined);

await writeDocsPage(
  'docs/phase-centre.md',
  `# The phase centre

A horn should turn about its phase centre. If that lies a distance d ahead of the turning axis, a path that comes from ψ off
the boresight arrives earlier by d·cos ψ / c. Each path then moves in delay as the horn turns, and Eq. 2 takes that for a
change of the channel. \`analyze\` finds d from the scan, warns if it matters, and takes the shifts out of the
[refined ASRs](refined.md). The paper's ASRs are left as the paper defines them.

| Key under \`phaseCentre\` | Meaning |
| --- | --- |
| \`offsetM\` | How far the phase centre lies ahead of the axis. It is negative behind it, and \`null\` if the scan does not tell. |
| \`uncertaintyM\` | Half the width of its 90% interval. |
| \`matters\` | The offset is large enough for a warning. A scan may show that and still give no offset. |
| \`assumedSlopeDeg\` | The slope of the link that the offset rests on, if the scan notes none; otherwise \`null\`. |
| \`reason\` | Why there is no offset, as a sentence. |

In a simulation, the offset is \`impairments.phaseCentreOffset\`, which is [30 mm by default](instruments.md).

## When it matters

Half a turn shifts a path by 2d / c. For a Gaussian pulse of standard deviation σ in power, that alone takes Eq. 2 under the ASL from
d = c·σ·√ln(1/ASL) on. The warning starts there. With the Hann taper and an ASL of 0.8, that is about 43 mm at 2 GHz of
bandwidth, and 12 mm at 7 GHz. A smaller offset still changes the fading between unresolved paths, and with it some ASRs.

To put it right, move the horn back on its mount by \`offsetM\`, and scan again. To measure a mount, scan the full circle with a clear
and level line of sight, the widest band that you have, and little enough noise to hear that path behind the horn.

## How it is found

1. The scan's strongest path is followed around the circle, under a Hann taper. Each direction offers the pulses that stand 10 dB
   above the noise, have that path's width, and lie where an offset of up to 300 mm could have moved it.
2. Their lengths are fitted with L − a·sin γ + b·sin ψ + d·cos ε·(1 − cos ψ), where ψ is the turn from the path, γ its angle off the
   boresight and ε its elevation. Outside the main lobe a horn radiates from the nearer edge of its rim, a from its centre; a plain
   cosine would take that for an offset. The term in b takes up an error of the heading, a horn that is mounted to one side, and some drift.
3. The fit is robust. It starts from a search over d, and weighs each pulse by the chance that it is the path and not another.
4. A path that is not resolved from the followed one pulls at its delay, so 1.5% of the pulse's σ is added to the fit's error.
5. Where the delays then leave more than 1.5 mm of doubt, the path's carrier phase sharpens the result, if the
   sweeps are coherent with each other.

This law and the limits below are our own, and were chosen on other simulated rooms than those that are scored here.

| There is no offset if | What to do |
| --- | --- |
| The scan has under 5 directions, or no path stands 20 dB above the noise. | Scan further, or lower the noise. |
| Given delay profiles are too coarse to place a pulse between their bins. | Give the sweeps, or pad the profiles. |
| The strongest path shows no beam, or a sector may hold only a side or back lobe of it. | Scan the full circle. |
| Under 60% of the directions well off the path keep to the law (half, if no other offset comes near), or another offset fits nearly as well. | Clear the line of sight, and keep the cables still. |
| The 90% interval is wider than ±5 mm. | Scan further, in finer steps, in a wider band or with less noise. |

Without an offset, the refined estimator takes the phase centre to lie on the axis.

## How well it is found

\`npx tsx tools/docs/phase-centre-page.ts\` measures the figures below by simulation and writes this page.

Each of ${ROOMS} random rooms (seeds ${FIRST_SEED} to ${FIRST_SEED + ROOMS - 1}) is scanned in one of four bands, with ${SCANS_PER_ROOM} random set-ups. Three rooms in four are furnished offices of the
[\`offices\` recipe](datasets.md#random-offices), and the others are boxes with two panels. The set-ups differ in the horn, the step, the sector (the
full circle in half of them, and otherwise 80° or 180°), the noise (−100 to −60 dB per point) and the offset (${mm(OFFSETS_M[0], 0)} to ${mm(OFFSETS_M[1], 0)}). In one of four,
the horn is level, and not tilted toward the other end. The line of sight is *heard over ±90°* if the scan holds all those directions, and
the path stands 13 dB above the noise in each of them.

${errorTable('The line of sight', byHearing)}

The 90% interval holds the true offset in ${rateInWords(coverage)} cases. The scans of the first row divide as follows.

${errorTable('Set-up', bySetUp)}

A scan shows only d·cos ε. Simulated scans [note](files.md#the-native-layout) the slope of the link and the tilt of the horn, which give ε. Where a
file notes neither, as is usual for measured ones, the link is taken to be level, and the summary says so. **On a steep link the offset is then wrong,
and nothing in the scan shows it.** These are all the scans again, without their notes:

${errorTable('Slope of the link', bySlope)}

## What an offset costs

The room is a plasterboard lab of 6 × 4 × 2.8 m, with 20 dBi horns at (4.4, 2.2, 1.4) and (1.2, 1.9, 1.4) m, swept from 57 to 64 GHz. All else is
at its default. Each of ${LAB_SEEDS} seeds (from ${FIRST_LAB_SEED}) draws the diffuse phases and the instruments' errors anew, and is scanned at each offset. The
table gives the percentage of ASRs within ${TOLERANCE_DEG}° of the [observable truth](truth.md#the-observable-truth), and the points that the offset costs, with their standard error.

${markdownTable(['Offset', 'Found', 'Warnings', 'Refined', 'Cost', "The paper's", 'Cost'], labRows)}

The refined estimator takes out the shifts in delay, but not the turns of the carrier phase. With the phase centre on the axis, unresolved
paths keep their relative phases as the horn turns. Off the axis they fade anew within a few steps, which ends some runs early.

One scan tells little of the cost. In this lab, half of the runs end at the two angles where the line of sight fades out, and are right or
wrong together. With no offset at all, single scans gave from ${percent(Math.min(...onAxis))} to ${percent(Math.max(...onAxis))}.

## Limits

- The offset is least sure with a broad horn among paths that the band does not resolve, and in a scan of only half the circle.
- The figures hold for [modelled horns](antennas.md) in simulated rooms. No real mount of known offset has been measured.
- The offset is that of the point from which the horn radiates far off its boresight, which is the centre of its aperture. The
  phase centre of the main lobe, which a data sheet gives, may lie some way inside the horn.
- An offset to one side of the axis is allowed for in the fit, up to a few millimetres, and is neither reported nor taken out.
- A cable whose delay changes as the cosine of the turn cannot be told from an offset.
`,
);
