import { readFileSync } from 'node:fs';
import type { BuiltPackage } from '../built-package.js';
import { inWorkspace } from '../workspace.js';
import { converse, withBench, type Instrument } from './bench.js';
import { messagesOf } from './command-syntax.js';

/** The commands of each instrument, as a manual writes them. */
export type CommandList = Record<Instrument, string[]>;

/** For each instrument and message: `accepted`, `answered`, or its error. */
export type Outcomes = Record<string, string>;

const UNKNOWN = 'unknown command';

const HEADINGS: Record<Instrument, RegExp> = {
  vna: /analyser|VNA/i,
  source: /source|generator/i,
  positioner: /EMCenter/,
  rotctld: /rotctld/,
};

/** From the tables that the package ships, which a test keeps equal to the instruments' own. */
export function listedCommands(built: BuiltPackage): CommandList {
  const page = readFileSync(built.file('docs/bench.md'), 'utf8');
  const tables = page.slice(page.indexOf('\n## Commands')).split('\n### ').slice(1);
  const lists = Object.entries(HEADINGS).map(([instrument, heading]) => {
    const rows = tables.filter((table) => heading.test(table.split('\n', 1)[0])).join('\n');
    // A row that ends in error 108 lists what is not emulated.
    const commands = [...rows.matchAll(/^\| `(.+?)` \|(?!.*: error 108)/gm)];
    if (commands.length === 0) throw new Error(`docs/bench.md lists no command for ${instrument}.`);
    return [instrument, commands.map(([, syntax]) => syntax.replaceAll('\\|', '|'))];
  });
  return Object.fromEntries(lists) as CommandList;
}

/** Sends each form of each command to a served bench, after a reset. */
export function tryCommands(built: BuiltPackage, list: CommandList): Promise<Outcomes> {
  return inWorkspace((folder) =>
    withBench(built, folder, [], async ({ ports }) => {
      const outcomes: Outcomes = {};
      for (const instrument of Object.keys(list) as Instrument[])
        for (const message of list[instrument].flatMap((syntax) => messagesOf(instrument, syntax)))
          outcomes[`${instrument}: ${message}`] = await TRY[instrument](ports[instrument], message);
      return outcomes;
    }),
  );
}

async function tryScpi(port: number, message: string): Promise<string> {
  const replies = (await converse(port, ['*RST;*CLS', message, 'SYST:ERR?'])).trimEnd().split('\n');
  const code = Number.parseInt(replies.at(-1) ?? '');
  if (code === 0) return replies.length > 1 ? 'answered' : 'accepted';
  return code === -113 ? UNKNOWN : `error ${code}`;
}

async function tryEmCenter(port: number, message: string): Promise<string> {
  const reply = (await converse(port, ['CL -180', 'WL 450', 'CP 0', message])).trim();
  if (reply.startsWith('ERROR')) return reply === 'ERROR 1' ? UNKNOWN : reply;
  return reply ? 'answered' : 'accepted';
}

async function tryRotctld(port: number, message: string): Promise<string> {
  // rotctld passes over what it does not know, so only the silence of a further query shows that `q` was understood.
  if (message === 'q') return (await converse(port, [message, 'p'])) ? UNKNOWN : 'accepted';
  const reply = await converse(port, [message]);
  return /RPRT -\d+/.exec(reply)?.[0] ?? (reply ? 'answered' : UNKNOWN);
}

const TRY = { vna: tryScpi, source: tryScpi, positioner: tryEmCenter, rotctld: tryRotctld };
