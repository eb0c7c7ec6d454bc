import { countOf, formatScanAngle } from '@hornscan/core';
import type { TextTable } from '../chart/side-table.js';
import { refinedRegions, type ShownRegion } from '../shown/regions.js';
import type { ShownAnalysis } from '../shown/results.js';
import { formatInterval, formatPaper, formatRefined, formatSideLobe } from './asr.js';
import { ESTIMATE_COLUMNS, RUN_HEADS } from './run-row.js';

/** The refined regions beside the paper's ASRs of the same runs: the key of the plan, and a table of the summary. */
export function regionTable(analysis: ShownAnalysis): TextTable {
  const regions = refinedRegions(analysis);
  const named = regions.filter(({ letter }) => letter);
  const others = regions.length - named.length;
  return {
    head: ['', 'From', ...ESTIMATE_COLUMNS.map((column) => RUN_HEADS[column])],
    rows: named.map(rowOf),
    notes: [
      named.some(({ paper }) => paper?.doubt) && "* The paper's run ends in noise or meets outage.",
      others > 0 && `${countOf(others, 'narrower region is', 'narrower regions are')} not listed.`,
    ].filter((note) => note !== false),
  };
}

function rowOf(region: ShownRegion): string[] {
  const { letter = '', fromDeg, heading, paper } = region;
  return [
    letter,
    `${formatScanAngle(fromDeg)} ${heading}`,
    formatRefined(region),
    formatInterval(region),
    formatSideLobe(region),
    formatPaper(paper) + (paper?.doubt ? '*' : ''),
  ];
}
