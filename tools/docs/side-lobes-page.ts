/** Measures the side-lobe flag by changing the horn, and writes docs/side-lobes.md. Usage: npx tsx tools/docs/side-lobes-page.ts */
import { markdownTable, writeDocsPage } from './markdown.js';
import { percent, rateInWords, spreadInWords } from './rates.js';
import { seedsWithProgress } from './seeds.js';
import { CHANGE_FROM_BEAMWIDTHS, OTHER_HORNS, type OtherHorn } from './side-lobes/other-horns.js';
import { FAR_MOVE_DEG, flagRates, MOVE_DEG, scoreRuns, type ScoredRun } from './side-lobes/score.js';
import { setUpOf } from './side-lobes/set-ups.js';

const [FIRST_SEED, ROOMS] = [9000, 60];
const CLEANER: OtherHorn = 'Lobes 20 dB lower';
const ALL_HORNS = Object.keys(OTHER_HORNS) as OtherHorn[];

const rooms: { horn: string; noise: string; runs: ScoredRun[] }[] = [];
for (const seed of seedsWithProgress(FIRST_SEED, ROOMS)) {
  const { horn, noiseDb, traced } = setUpOf(seed);
  rooms.push({ horn, noise: `−${-noiseDb} dB`, runs: await scoreRuns(traced) });
}
const all = rooms.flatMap(({ runs }) => runs);
const [cleaner, anyHorn] = [flagRates(all, [CLEANER]), flagRates(all, ALL_HORNS)];

type RateName = keyof typeof cleaner;
type Row = readonly [name: string, rates: typeof cleaner];

function table(heading: string, rows: readonly Row[], columns: Partial<Record<RateName, string>>): string {
  const keys = Object.keys(columns) as RateName[];
  return markdownTable(
    [heading, ...Object.values(columns)],
    rows.map(([name, rates]) => [name, ...keys.map((key) => rateInWords(rates[key]))]),
  );
}

const byOtherHorn: Row[] = [
  ...ALL_HORNS.map((horn): Row => [horn, flagRates(all, [horn])]),
  ['Any of the three', anyHorn],
];

function groupTable(heading: string, key: 'horn' | 'noise'): string {
  const rows = [...new Set(rooms.map((room) => room[key]))].map((name): Row => {
    const runs = rooms.flatMap((room) => (room[key] === name ? room.runs : []));
    return [name, flagRates(runs, [CLEANER])];
  });
  return table(heading, rows, { flagged: 'Flagged', hits: 'Hits', falseAlarms: 'False alarms' });
}

function spreadOverRooms(key: RateName): string {
  const rates = rooms.map(({ runs }) => flagRates(runs, [CLEANER])[key]);
  return spreadInWords(rates, 30);
}

await writeDocsPage(
  'docs/side-lobes.md',
  `# The side-lobe flag

A horn that has turned away from a strong path still receives it, through its side and back lobes. If nothing stronger
arrives, that leak keeps the delay profile as it was, and the run goes on. Such an ASR belongs to the horn, and will not
repeat with another one. \`analyze\` flags each [refined ASR](refined.md) that a leak carries, from the scan alone.

| Key under \`refined\`, also with \`Backward\` | Meaning |
| --- | --- |
| \`sideLobeForward\` | A leak carries some direction of the run. |
| \`sideLobeFromForwardDeg\` | The turn from the run's start at which that begins. It is 0 if a leak carries the start itself, and \`null\` without the flag. |

The CSV holds the angle as \`refined_side_lobe_from_forward_deg\`. The flag never changes an ASR. Report a flagged ASR
together with its horn and that angle, and do not compare it with one that another horn measured.

## The rule

1. The scan's strongest path traces out the horn's pattern and its half-power width. The main lobe is taken to reach two
   such widths from the boresight.
2. A delay bin is a **leak** if some direction beyond the main lobe holds enough power at that delay to explain it through
   this pattern, and no less than its neighbour on the near side. The pattern is given a margin of 6 dB, and is nowhere taken to be above −20 dB. The delay allows for the
   [phase centre](phase-centre.md), or for any offset from 0 to 60 mm if that was not found, and for 25 mm of the horn's rim.
3. Leaks **carry** a direction if they hold 30% of its Σ P², the sum that Eq. 2 compares. Only bins above 15% of the peak, and 9 dB
   above the noise, count.
4. The angle is where that fraction first reaches 30%, interpolated between the steps.

The rule and its numbers are our own. They were chosen on other simulated rooms than those below.

## How often it is right

\`npx tsx tools/docs/side-lobes-page.ts\` measures these rates by simulation and writes this page.

Each of ${ROOMS} random rooms (seeds ${FIRST_SEED} to ${FIRST_SEED + ROOMS - 1}) is scanned once, with the paper's sweep and step and the default impairments. Three
rooms in four are furnished offices of the [\`offices\` recipe](datasets.md#random-offices), and the others are boxes with two panels. The
runs that start in a heard direction and have a refined ASR are scored; ${rateInWords(cleaner.flagged)} are flagged.

The turning horn is then changed, and the [observable truth](truth.md#the-observable-truth) is worked out again from the same paths. Two of the other
horns are the same up to ${CHANGE_FROM_BEAMWIDTHS[0]} half-power widths off the boresight, and lower or higher from ${CHANGE_FROM_BEAMWIDTHS[1]}. The third has
[\`backLobe: -40\`](antennas.md#a-back-lobe-of-your-own) in place of the rim's diffraction. A run **moves** if its observable truth changes by more than ${MOVE_DEG}°, and
moves **far** by more than ${FAR_MOVE_DEG}°. One whose start the other horn does not hear does both. A hit is a run that moves and is
flagged; a false alarm is a run that stays and is flagged.

${table('The other horn', byOtherHorn, { hits: 'Hits', farHits: 'Hits, of those that move far', falseAlarms: 'False alarms' })}

The first row is the test of what the flag claims: with the leaks all but gone, an ASR that they carried should change. The
same runs show what to expect of an ASR with the flag and without it:

${table('The other horn', byOtherHorn, { flaggedThatMove: 'Flagged, and moves', unflaggedThatMove: 'Not flagged, and moves', unflaggedThatMoveFar: 'Not flagged, and moves far' })}

**An ASR without the flag may still change with a worse horn**, whose lobes let in paths that this one kept out.

The angle marks the part of a run that does not depend on the leak. Where it is above ${MOVE_DEG}°, the run reaches it, to within
${MOVE_DEG}°, in ${rateInWords(cleaner.reachOnset)} cases with the lower lobes, and in ${percent(anyHorn.reachOnset.count / anyHorn.reachOnset.of)} with all three other horns. It is only a rough guide to the ASR that a
better horn would give: of those runs that move with the lower lobes, ${rateInWords(cleaner.endNearOnset)} then end within ${2 * MOVE_DEG}° of it.

### By horn and by noise

These rates are against the horn with lobes 20 dB lower.

${groupTable('The horn of the scan', 'horn')}

${groupTable('Noise per point, re S21 = 1', 'noise')}

Neighbouring runs share their sweeps, so the counts overstate the independent evidence. From room to room (where there are
30 cases or more), the hit rate runs from ${spreadOverRooms('hits')} and the false-alarm rate from ${spreadOverRooms('falseAlarms')}.

## Limits

- The rates hold for [modelled horns](antennas.md) in simulated rooms, in full circles, with an ASL of 0.8 and \`peak\` normalisation. They
  have not been measured on real scans.
- A leak is known by the direction in which the main lobe meets its path. So the flag misses a path that comes from outside a
  scanned sector, and one from far above or below, such as a steep reflection from the floor.
- A leak that only ends a run, in the first direction that fails the ASL, raises no flag.
- The skirt of a beam beyond two half-power widths counts as a side lobe, even where the pattern has no null before it.
- The lobes of the fixed antenna are not tested.
- If the strongest path shows no beam, as with a dipole or in a scan of one direction, no run is flagged.
`,
);
