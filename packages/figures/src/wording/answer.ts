import type { Analysis } from '@hornscan/analysis';
import { countOf, formatScanAngle, HEADINGS } from '@hornscan/core';
import { isInOutage } from '../scan/results.js';
import { everyRun, paperRun, referenceDirection, refinedRun } from '../scan/runs.js';
import { formatFlaggedPaper, formatInterval, formatRefined, formatSideLobe } from './asr.js';
import { capitalized, listOf } from './list.js';
import { mountingCure } from './phase-centre.js';
import { firmWidthDeg, verdictsOf, type Verdict } from './verdicts.js';

/** What was found, what can be believed, and what to change. */
type Sentences = readonly [found: string, believed: string, change: string];

const LABELS = ['Result', 'What to believe', 'What to change'] as const;
const MORE_RANGE = 'a tenth of the IF bandwidth gives 10 dB';

/** The three sentences that every summary leads with. They need no truth, so a measured scan gets the same. */
export function answerOf(analysis: Analysis): (readonly [label: string, sentence: string])[] {
  const verdicts = verdictsOf(analysis);
  const sentences: Sentences =
    verdicts.length === 0
      ? withoutAsrs(analysis)
      : [found(analysis), believed(analysis, verdicts), change(analysis, verdicts)];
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
    'The refined estimator hears no direction clearly enough to give an ASR.',
    papers > 0
      ? `The paper's estimator gives ${countOf(papers, 'ASR')}, which may be those of the noise.`
      : "The paper's estimator gives none either.",
    `Gain dynamic range (${MORE_RANGE}).`,
  ];
}

function found(analysis: Analysis): string {
  const from = referenceDirection(analysis);
  const refined = HEADINGS.map((heading, way) => {
    const run = refinedRun(analysis, heading, from);
    if (!run) return `no value ${heading}`;
    const sideLobe = run.sideLobeFromDeg === null ? '' : `, side lobe ${formatSideLobe(run)}`;
    return `${formatRefined(run)} ${heading} (${way === 0 ? '90% interval ' : ''}${formatInterval(run)}${sideLobe})`;
  });
  const paper = HEADINGS.map((heading) => paperRun(analysis, heading, from));
  return (
    `From ${formatScanAngle(analysis.azimuthDeg[from])}, the refined estimator gives an ASR of ${listOf(refined)}; ` +
    `the paper's estimator gives ${paper.some(Boolean) ? listOf(paper.map(formatFlaggedPaper)) : 'none there'}.`
  );
}

const countIn = (verdicts: readonly Verdict[], ...wanted: Verdict[]): number =>
  verdicts.filter((verdict) => wanted.includes(verdict)).length;

const outagesIn = (analysis: Analysis): number =>
  analysis.type.filter((_, index) => isInOutage(analysis, index)).length;

function believed(analysis: Analysis, verdicts: readonly Verdict[]): string {
  const part = (count: number, singular: string, plural: string): string[] => {
    if (count === verdicts.length) return [`all ${plural}`];
    return count > 0 ? [countOf(count, singular, plural)] : [];
  };
  const wider = `an interval wider than ${formatScanAngle(firmWidthDeg(analysis))}`;
  const firm = part(countIn(verdicts, 'firm'), 'can be quoted as it stands', 'can be quoted as they stand');
  const others = [
    ...part(countIn(verdicts, 'wide'), `has ${wider}`, `have ${wider}`),
    ...part(
      countIn(verdicts, 'noise', 'edge', 'gap', 'circle'),
      'is only a lower bound',
      'are only lower bounds',
    ),
    ...part(
      countIn(verdicts, 'sideLobe'),
      "depends on the horn's side lobes",
      "depend on the horn's side lobes",
    ),
  ];
  const outages = outagesIn(analysis);
  const unheard =
    outages > 0
      ? `; ${countOf(outages, 'direction is in outage and has', 'directions are in outage and have')} no ASR`
      : '';
  return `Of the ${countOf(verdicts.length, 'refined ASR')} (both ways from each heard direction), ${listOf([...firm, ...others])}${unheard}.`;
}

const CURES: Readonly<Record<Exclude<Verdict, 'firm'>, string>> = {
  noise: `gain dynamic range to hear more of the scan (${MORE_RANGE})`,
  edge: 'scan a wider sector, to find the ends of the runs that reach its edge',
  gap: 'measure the directions that have no data, since runs stop there',
  circle: 'check that the antenna turns and is directional, since runs go the whole way round',
  sideLobe:
    'quote a side-lobe ASR only up to where the side lobe takes over, since another horn would change the rest',
  wide: 'where an interval is wide, quote it in place of the value',
};

const MOST_CURES = 2;
/** Of the ASRs. A second cure that would help fewer goes unmentioned. */
const NOTABLE_FRACTION = 0.1;

/** The cures that would help the most ASRs. A direction in outage counts as two lost to the noise. */
function change(analysis: Analysis, verdicts: readonly Verdict[]): string {
  const lost = HEADINGS.length * outagesIn(analysis);
  const limits = (Object.keys(CURES) as (keyof typeof CURES)[])
    .map((verdict) => ({ verdict, count: countIn(verdicts, verdict) + (verdict === 'noise' ? lost : 0) }))
    .sort((a, b) => b.count - a.count)
    .filter(({ count }, rank) => count > (rank === 0 ? 0 : NOTABLE_FRACTION * (verdicts.length + lost)));
  const cures = [mountingCure(analysis.phaseCentre), ...limits.map(({ verdict }) => CURES[verdict])]
    .filter((cure) => cure !== undefined)
    .slice(0, MOST_CURES);
  return cures.length > 0
    ? `${capitalized(cures.join('; and '))}.`
    : "Nothing: neither the noise, the side lobes nor the scan's extent limits these ASRs.";
}
