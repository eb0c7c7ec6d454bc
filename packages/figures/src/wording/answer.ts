import type { Analysis } from '@hornscan/analysis';
import { capitalized, countOf, formatScanAngle, HEADINGS, listOf, sum } from '@hornscan/core';
import { cellDeg } from '../shown/azimuth.js';
import { refinedRegions, type ShownRegion } from '../shown/regions.js';
import { isInOutage } from '../shown/results.js';
import { everyRun, paperRun, referenceDirection, tellingRun, type PaperRun } from '../shown/runs.js';
import { DOUBTS, formatInterval, formatPaper, formatRefined } from './asr.js';
import { mountingCure } from './phase-centre.js';
import { firmWidthDeg, isWide, verdictsOn, type Verdict } from './verdicts.js';

/** What was found, what can be believed, and what to change. */
type Sentences = readonly [found: string, believed: string, change: string];
type RegionsWith = (...verdicts: Verdict[]) => ShownRegion[];

const LABELS = ['Result', 'What to believe', 'What to change'] as const;
const MORE_RANGE = 'a tenth of the IF bandwidth gives 10 dB';

/** The three sentences that every summary leads with. They need no truth, so a measured scan gets the same. */
export function answerOf(analysis: Analysis): (readonly [label: string, sentence: string])[] {
  const regions = refinedRegions(analysis);
  const regionsWith: RegionsWith = (...verdicts) =>
    regions.filter((region) => verdictsOn(region, analysis).some((verdict) => verdicts.includes(verdict)));
  const sentences: Sentences =
    regions.length === 0
      ? withoutAsrs(analysis)
      : [found(analysis), believed(analysis, regionsWith), change(analysis, regionsWith)];
  return LABELS.map((label, index) => [label, sentences[index]]);
}

function withoutAsrs(analysis: Analysis): Sentences {
  const { type, settings } = analysis;
  if (type.every((each) => each === null)) {
    return [
      'No power arrives from any direction, so there is no ASR.',
      'Nothing in this scan describes a channel.',
      'Check the source and the cables, and that the files hold the transmission between the antennas.',
    ];
  }
  if (!type.includes(1) && !type.includes(3)) {
    return [
      `No direction rises ${settings.outageDb} dB above the noise floor, so there is no ASR.`,
      'Any ASR, delay spread or K-factor would be that of the noise, so none is shown.',
      `Check the cables and the antennas' aim, then gain dynamic range (${MORE_RANGE}).`,
    ];
  }
  if (type.length === 1) {
    return [
      'The scan has one direction, so there is no ASR.',
      'That direction is heard above the noise, so it has a power, a delay spread and a K-factor.',
      'Turn the horn through a sector or the whole circle, in steps of about half its beamwidth.',
    ];
  }
  const papers = everyRun(analysis, (heading, index) => paperRun(analysis, heading, index)).length;
  return [
    'The refined estimator can follow no run from one direction to the next, so it finds no region.',
    papers > 0
      ? `The paper's estimator gives ${countOf(papers, 'ASR')}, which may be those of the noise.`
      : "The paper's estimator gives none either.",
    `Gain dynamic range (${MORE_RANGE}).`,
  ];
}

function found(analysis: Analysis): string {
  const from = referenceDirection(analysis);
  const refined = HEADINGS.flatMap((heading) => {
    const run = tellingRun(analysis, heading, from);
    return run ? { heading, run } : [];
  }).map(
    ({ heading, run }, place) =>
      `${formatRefined(run)} ${heading} (${place === 0 ? '90% interval: ' : ''}${formatInterval(run)})`,
  );
  const fromDeg = formatScanAngle(analysis.azimuthDeg[from]);
  return `From ${fromDeg}, the refined ASR is ${listOf(refined)}; the paper's estimator gives ${papersFrom(analysis, from)}.`;
}

function papersFrom(analysis: Analysis, from: number): string {
  const [forward, backward] = HEADINGS.map((heading) => paperRun(analysis, heading, from));
  if (!forward || !backward) return 'none there, since its averaging window does not fit';
  const shared = forward.doubt === backward.doubt ? forward.doubt : undefined;
  const doubtOf = ({ doubt }: PaperRun): string => (doubt && !shared ? ` (${DOUBTS[doubt]})` : '');
  const both = `${formatPaper(forward)} forward${doubtOf(forward)} and ${formatPaper(backward)} backward${doubtOf(backward)}`;
  return shared ? `${both}, each of which ${DOUBTS[shared]}` : both;
}

const outagesIn = (analysis: Analysis): number =>
  analysis.type.filter((_, index) => isInOutage(analysis, index)).length;

/** Speaks of the regions by their letters on the plan. */
function believed(analysis: Analysis, regionsWith: RegionsWith): string {
  const lettered = (...verdicts: Verdict[]): ShownRegion[] =>
    regionsWith(...verdicts).filter(({ letter }) => letter);
  const clause = (regions: readonly ShownRegion[], singular: string, plural: string): string[] => {
    const letters = regions.flatMap(({ letter }) => letter ?? []);
    return letters.length > 0 ? [`${listOf(letters)} ${letters.length === 1 ? singular : plural}`] : [];
  };
  const wide = `uncertain by more than ${formatScanAngle(firmWidthDeg(analysis))}`;
  const outages = outagesIn(analysis);
  const firm = clause(
    lettered('firm'),
    'can be quoted with its interval',
    'can be quoted with their intervals',
  );
  const bounds = lettered('noise', 'edge', 'gap', 'circle').filter((region) => !isWide(region, analysis));
  const partly = lettered('sideLobe').filter((region) => heldDeg(region) > 0);
  const wholly = lettered('sideLobe').filter((region) => heldDeg(region) === 0);
  const held = `for at least ${Math.min(...partly.map(heldDeg))}° and then`;
  const lobes = partly.length > 0 ? 'them' : "the horn's side lobes";
  const clauses = [
    ...firm,
    ...clause(bounds, 'is only a lower bound', 'are only lower bounds'),
    ...clause(lettered('narrow'), 'ends within the first step', 'end within the first step'),
    ...clause(lettered('wide'), `is ${wide}`, `are ${wide}`),
    ...clause(
      partly,
      `holds ${held} depends on the horn's side lobes`,
      `hold ${held} depend on the horn's side lobes`,
    ),
    ...clause(wholly, `depends on ${lobes}`, `depend on ${lobes}`),
    ...(outages > 0 ? [`${countOf(outages, 'direction is', 'directions are')} in outage`] : []),
  ];
  return clauses.length > 0
    ? `Of the regions, ${clauses.join('; ')}.`
    : 'Every region is narrower than a step.';
}

/** The whole degrees that a region is sure to reach before a side lobe carries it. */
function heldDeg({ sideLobeFromDeg, lowDeg }: ShownRegion): number {
  return Math.floor(Math.min(sideLobeFromDeg ?? Infinity, lowDeg));
}

const CURES: Readonly<Record<Exclude<Verdict, 'firm'>, string>> = {
  noise: `gain dynamic range to hear more of the scan (${MORE_RANGE})`,
  edge: 'scan a wider sector to find where the regions at its edges end',
  gap: 'measure the directions that have no data',
  circle: 'check that the antenna turns and is directional, since the profile never changes',
  sideLobe: 'use a second horn to check any ASR that a side lobe carries',
  narrow: 'take a finer step to resolve the regions that end within one',
  wide: 'quote the interval in place of the value where it is wide',
};

const MOST_CURES = 2;
/** Of the scanned angle. A second cure that would help less goes unmentioned. */
const NOTABLE_FRACTION = 0.1;

/** The mounting if it matters, and then the cures that would help the widest part of the scan. */
function change(analysis: Analysis, regionsWith: RegionsWith): string {
  const stepDeg = cellDeg(analysis);
  // Less noise would only follow a side lobe further.
  const helped = (verdict: Verdict): ShownRegion[] =>
    regionsWith(verdict).filter(({ sideLobeFromDeg }) => verdict !== 'noise' || sideLobeFromDeg === null);
  const helpedDeg = (verdict: Verdict): number =>
    sum(helped(verdict).map(({ asrDeg }) => Math.max(asrDeg, stepDeg))) +
    (verdict === 'noise' ? stepDeg * outagesIn(analysis) : 0);
  const notableDeg = NOTABLE_FRACTION * stepDeg * analysis.azimuthDeg.length;
  const limits = (Object.keys(CURES) as (keyof typeof CURES)[])
    .sort((a, b) => helpedDeg(b) - helpedDeg(a))
    .filter((verdict, rank) => helpedDeg(verdict) > (rank === 0 ? 0 : notableDeg));
  const cures = [mountingCure(analysis.phaseCentre), ...limits.map((verdict) => CURES[verdict])]
    .filter((cure) => cure !== undefined)
    .slice(0, MOST_CURES);
  return cures.length > 0
    ? `${capitalized(cures.join(', and '))}.`
    : "Nothing needs changing: neither the noise, the side lobes nor the scan's extent limits these regions.";
}
