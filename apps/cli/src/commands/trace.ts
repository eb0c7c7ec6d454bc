import { extname, resolve } from 'node:path';
import {
  describeInteractions,
  listPaths,
  recordColumns,
  traceScenario,
  type PathRecord,
} from '@hornscan/campaign';
import {
  bandCentreHz,
  countOf,
  dbToPower,
  formatFrequency,
  InputError,
  powerToDb,
  sum,
} from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';
import type { Command } from 'commander';
import { writeFileAtomically } from '../files/atomic-write.js';
import { loadScenario, SCENARIO_HELP } from '../files/load-scenario.js';
import { integerIn } from '../options/parsers.js';
import { saveColumns } from '../recordings/save.js';
import { printJson, printLines, printWarnings } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { formatTable } from '../terminal/table.js';

interface TraceOptions {
  readonly output?: string;
  readonly limit?: number;
  readonly json?: boolean;
}

const TABLE_ROWS = 20;
/** The table's layout takes quadratic time. */
const MOST_TABLE_ROWS = 1000;
const MECHANISMS = ['scattering', 'diffraction', 'transmission', 'reflection'] as const;
const KINDS = {
  LOS: 'line of sight',
  reflection: 'reflected',
  transmission: 'transmitted',
  diffraction: 'diffracted',
  scattering: 'scattered',
};

export function define(command: Command): void {
  command
    .argument('[scenario]', SCENARIO_HELP, 'office')
    .option('-o, --output <file>', 'write the paths and their vertices to a .csv or .json file')
    .option(
      '--limit <n>',
      `keep the n strongest paths (default: ${TABLE_ROWS} in the table, else all)`,
      integerIn(1, 1e9),
    )
    .option('--json', 'print the paths as JSON, shortest first')
    .action(trace);
}

async function trace(argument: string, { output, limit, json }: TraceOptions): Promise<void> {
  if (output !== undefined) checkOutput(output, argument);
  const scenario = await loadScenario(argument);
  const { paths, warnings } = await withProgress('Tracing', (progress) => traceScenario(scenario, progress));
  printWarnings(warnings);
  const all = listPaths(paths, scenario);
  // A path of no gain at all has −Infinity, which subtraction would not order.
  const strongest = all.toSorted((a, b) => Number(b.gainDb > a.gainDb) - Number(b.gainDb < a.gainDb));
  const kept = new Set(strongest.slice(0, limit));
  const document = {
    frequencyHz: bandCentreHz(scenario.sweep),
    count: all.length,
    paths: all.filter((path) => kept.has(path)),
    warnings,
  };
  if (output !== undefined) {
    await (isCsv(output)
      ? saveColumns(output, recordColumns(document.paths))
      : writeFileAtomically(output, `${JSON.stringify(document)}\n`));
  }
  if (json) printJson(document);
  else if (output !== undefined)
    printLines([...summary(all, scenario), `Wrote ${countOf(kept.size, 'path')} to ${output}.`]);
  else
    printLines([
      ...summary(all, scenario),
      ...table(strongest, Math.min(limit ?? TABLE_ROWS, MOST_TABLE_ROWS)),
    ]);
}

const isCsv = (path: string) => extname(path).toLowerCase() === '.csv';

function checkOutput(output: string, argument: string): void {
  if (!isCsv(output) && extname(output).toLowerCase() !== '.json') {
    throw new InputError(`Paths cannot be written to "${output}".`, 'End the name with .csv or .json.');
  }
  if (resolve(output) === resolve(argument))
    throw new InputError(`${output} is the scenario itself.`, 'Write the paths to another file.');
}

/** A path counts under its weakest mechanism. */
function kindOf({ interactions }: PathRecord): keyof typeof KINDS {
  return MECHANISMS.find((kind) => interactions.some(({ mechanism }) => mechanism === kind)) ?? 'LOS';
}

function summary(paths: readonly PathRecord[], scenario: Scenario): string[] {
  if (paths.length === 0) {
    return [
      'No path joins Tx and Rx. More reflections, transmission or diffraction, under `propagation`, may find some.',
    ];
  }
  const kinds = paths.map(kindOf);
  const counts = Object.entries(KINDS).flatMap(([kind, words]) => {
    const count = kinds.filter((other) => other === kind).length;
    return count > 0 ? [`${count.toLocaleString('en-US')} ${words}`] : [];
  });
  const totalDb = powerToDb(sum(paths.map(({ gainDb }) => dbToPower(gainDb))));
  return [
    `${countOf(paths.length, 'path')}: ${counts.join(', ')}.`,
    `Their powers add up to ${fixed(totalDb, 1)} dB at ${formatFrequency(bandCentreHz(scenario.sweep))}, without antenna gains.`,
  ];
}

function fixed(value: number, decimals: number): string {
  return value === -Infinity ? '-inf' : (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}

function table(strongest: readonly PathRecord[], rowCount: number): string[] {
  if (strongest.length === 0) return [];
  const head = ['gain dB', 'delay ns', 'length m', 'AoD az°', 'el°', 'AoA az°', 'el°', 'from Tx to Rx'];
  const rows = strongest
    .slice(0, rowCount)
    .map((path) => [
      fixed(path.gainDb, 1),
      fixed(path.delayNs, 2),
      fixed(path.lengthM, 3),
      ...[path.aodAzDeg, path.aodElDeg, path.aoaAzDeg, path.aoaElDeg].map((angleDeg) => fixed(angleDeg, 1)),
      describeInteractions(path.interactions),
    ]);
  const rest = strongest.length - rows.length;
  const more = `${countOf(rest, 'weaker path is', 'weaker paths are')} not shown. Use --limit for up to ${MOST_TABLE_ROWS}, or -o paths.csv for all.`;
  return ['', formatTable(head, rows, [head.length - 1]), ...(rest > 0 ? ['', more] : [])];
}
