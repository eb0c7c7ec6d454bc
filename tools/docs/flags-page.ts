/** Measures how well the noise and outage flags work, and writes docs/flags.md. Usage: npx tsx tools/docs/flags-page.ts */
import { createTracedScenario } from '@hornscan/campaign';
import { rounded } from '@hornscan/core';
import { PRESET_NAMES, presetScenario } from '@hornscan/scenario';
import { randomRoom } from './flags/rooms.js';
import { flagRates, scoreRuns, type ScoredRun } from './flags/score.js';
import { markdownTable, writeDocsPage } from './markdown.js';
import { rateInWords, spreadInWords } from './rates.js';

const RANDOM_ROOMS = 24;
const CABLE_LOSSES_DB = [0, 10, 20, 30, 40];

const presets = PRESET_NAMES.filter((name) => name !== 'office');
const rooms = [
  ...presets.map((name) => ({ group: `\`${name}\``, scenario: presetScenario(name) })),
  ...Array.from({ length: RANDOM_ROOMS }, (_, index) => ({
    group: `${RANDOM_ROOMS} random rooms`,
    scenario: randomRoom('held-out', index),
  })),
];

const byGroup = new Map<string, ScoredRun[]>();
const byRoom: ScoredRun[][] = [];
for (const [index, { group, scenario }] of rooms.entries()) {
  if (process.stderr.isTTY) process.stderr.write(`Room ${index + 1} of ${rooms.length}\r`);
  const runs = await scoreRuns(createTracedScenario(scenario), index + 1, CABLE_LOSSES_DB);
  byRoom.push(runs);
  byGroup.set(group, [...(byGroup.get(group) ?? []), ...runs]);
}
const all = byRoom.flat();

const COLUMNS = [
  ['noiseHits', 'Noise: hits'],
  ['largeNoiseHits', 'Noise: hits, 2 or more steps lost'],
  ['noiseFalseAlarms', 'Noise: false alarms'],
  ['outageHits', 'Outage: hits'],
  ['outageFalseAlarms', 'Outage: false alarms'],
] as const;

function ratesTable(heading: string, groups: readonly (readonly [string, readonly ScoredRun[]])[]): string {
  const rows = groups.map(([name, runs]) => [
    name,
    ...COLUMNS.map(([key]) => rateInWords(flagRates(runs)[key])),
  ]);
  return markdownTable([heading, ...COLUMNS.map(([, title]) => title)], rows);
}

/** Rooms differ more than the counts suggest, since neighbouring ASRs share their sweeps. */
function spreadOverRooms(key: (typeof COLUMNS)[number][0]): string {
  const rates = byRoom.map((runs) => flagRates(runs)[key]);
  return spreadInWords(rates, 50);
}

const levelOf = (run: ScoredRun): string => `${rounded(run.noisePerPointDb, 0).replace('-', '−')} dB`;
const byLevel = [...new Set(all.map(levelOf))].map(
  (level) => [level, all.filter((run) => levelOf(run) === level)] as const,
);

await writeDocsPage(
  'docs/flags.md',
  `# Can this ASR be believed?

A measurement has no truth to compare with, so \`analyze\` says of each ASR how far the scan itself supports it. The
summary, the report and the lab show two estimators: the paper's, with two flags, and the [refined one](refined.md), with
an interval. [Accuracy](accuracy.md) measures both against the truth.

## Reading a refined ASR

Each key is under \`refined\` in the JSON, and has a twin with \`Backward\`.

| Shown as | JSON key | CSV column | Meaning |
| --- | --- | --- | --- |
| 56° | \`asrForwardDeg\` | \`refined_asr_forward_deg\` | The turn after which the delay profile has changed. |
| at least 65° | \`openForward\` | \`refined_open_forward\` | Outage, a gap, the scan's edge or the full circle came before any change. |
| 53° to 59°, or 52° or more | \`lowForwardDeg\`, \`highForwardDeg\` | \`refined_low_forward_deg\`, \`refined_high_forward_deg\` | The 90% interval. It has no upper end if the run may be open. |
| Side lobe after 17° | \`sideLobeFromForwardDeg\` | \`refined_side_lobe_from_forward_deg\` | From this turn on, a [side or back lobe](side-lobes.md) carries the run. |

Bounds are rounded outward. A direction in outage is shown without an ASR, a delay spread or a K-factor, since they would
be those of the noise. The JSON and the CSV do hold the paper's values there, so leave out the rows whose \`type\` is 2.

## The three sentences

The summary and the report open with the result from 0°, what to believe, and what to change. They speak of the refined
regions, which are laid end to end as [the paper's](method.md) are. The regions from 0° have a letter, and so do the
widest others of at least one step; \`refined.regions\` in the JSON holds them all, even those that are open within their first
step, which are not drawn. The first row that applies decides what is said of a region, but an open one is always said to be so.

| The region | Is said to | The change that is advised |
| --- | --- | --- |
| is carried by a side lobe | depend on the horn's side lobes | Check it with a second horn |
| has an interval wider than three steps; an open one is measured from its interval's start to its value | be uncertain | Quote the interval |
| is open | be only a lower bound | More dynamic range, a wider sector or the missing directions, by what ended it |
| is narrower than one step | end within the first step | A finer step |
| is none of these | be fit to quote with its interval | None |

At most two changes are named: the mounting if the [phase centre](phase-centre.md) matters, and then those that would help
the widest part of the scan. The figure under the sentences draws each region as a wedge, on the floor plan if the file
has one, or as a bar if the scan is narrower than 45°.

## The flags of the paper's estimator

They mark the ASRs that describe the sounder rather than the room. Summaries and figures show them as "ends in noise" and
"meets outage".

| Flag | Meaning | What to do |
| --- | --- | --- |
| \`noiseLimitedForward\`, \`noiseLimitedBackward\` | The run ended because the signal sank into the noise, not because the channel changed. | Read the ASR as a lower bound. Lower the IF bandwidth, average, or cut the cable loss. |
| \`outageForward\`, \`outageBackward\` | The run starts in outage or crosses it. Averaged noise resembles itself, so the ASR may be too wide or too narrow. | Do not report it as a property of the room. |

### The rules

A run is **noise-limited** if either of these holds at the first direction that fails the ASL:

- Its averaging window holds a direction in outage (type 2).
- It would pass without the noise. For this test each profile keeps only the bins more than 8 dB above its floor, less the
  floor, and is then normalised, averaged and correlated as usual.

A run is in **outage** if any direction from its start to its last step is of type 2. The flags never change an ASR.

### How often they are right

\`npx tsx tools/docs/flags-page.ts\` measures these rates by simulation and writes this page.

Each room is scanned with the paper's sweep, step and estimator at ${CABLE_LOSSES_DB.length} noise levels, and once more with the receiver's
noise off and the same pointing errors and drift. That noise-free scan is the reference; the flags never see it.

- An ASR was really cut short if the noise-free ASR is longer. This is scored on the runs that are neither censored nor
  flagged as outage.
- A run really meets outage if the noise-free peak of one of its directions is under 13 dB above the nominal noise floor.

A hit is a real case that is flagged; a false alarm is any other case that is flagged. The rule and its 8 dB were chosen
on 16 other random rooms, and none of the rooms below had a part in that. The random rooms are boxes of 5 to 12 m by 4 to
9 m, with two panels, four wall materials, and horns of 15, 20 or 25 dBi.

${ratesTable('Rooms', [['**All**', all], ...byGroup])}

${ratesTable('Noise per point, re S21 = 1', byLevel)}

Of the ASRs that carry no flag and are not censored, ${rateInWords(flagRates(all).unflaggedWithinAStep)} lie within one step of the noise-free ASR.

Neighbouring ASRs share their sweeps, so the counts overstate the independent evidence. From room to room (where there are
50 cases or more), the noise flag's hit rate runs from ${spreadOverRooms('noiseHits')} and its false-alarm rate from ${spreadOverRooms('noiseFalseAlarms')}.

### Limits

- The rates hold for white receiver noise, a window of 3, an ASL of 0.8 and \`peak\` normalisation, in simulated rooms. They
  have not been measured on real scans.
- A correlation that lies close to the ASL can be tipped by a little noise, which no flag can see. Such misses mostly lose
  one step, hence the separate column.
- The noise flag errs toward caution in a weak scan: the channel may change in the very step where the signal sinks, and
  the scan cannot show that. Its false alarms therefore rise with the noise, as the second table shows.
- The noise floor is the profile's median. Where paths fill most of the delay range, their tail counts as noise.
- The flags say nothing of errors from the step, the window or fading between paths. \`hornscan validate\` measures those.
`,
);
