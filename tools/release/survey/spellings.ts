import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltPackage } from '../built-package.js';
import type { CampaignModule } from '../stored/library.js';
import { valuesOf } from '../stored/values.js';
import { INPUTS } from '../workspace.js';

export interface Spellings {
  /** The scenario that each line extends. */
  readonly base: string;
  /** Each line of YAML, with the values that it changes. */
  readonly meanings: Record<string, Record<string, unknown>>;
}

/** The scenario that a line of YAML makes of `base`. */
export async function applyLine(built: BuiltPackage, base: string, line: string): Promise<unknown> {
  const { parseScenario } = await built.import<CampaignModule>('hornscan/campaign');
  const assets = { scenario: () => ({ text: base, fileName: 'base.yaml' }) };
  return JSON.parse(JSON.stringify(parseScenario(`extends: base.yaml\n${line}\n`, { assets })));
}

/** What the parser makes of choices, shorthands and units, many of which the JSON Schema does not show. */
export async function surveySpellings(built: BuiltPackage): Promise<Spellings> {
  const [base, lines] = readFileSync(join(INPUTS, 'spellings.txt'), 'utf8').split('---\n');
  const before = valuesOf(await applyLine(built, base, ''));
  const meanings: Spellings['meanings'] = {};
  for (const line of lines.trim().split('\n').flatMap(expand)) {
    const after = [...valuesOf(await applyLine(built, base, line))];
    meanings[line] = Object.fromEntries(
      after.filter(([path, value]) => JSON.stringify(value) !== JSON.stringify(before.get(path))),
    );
  }
  return { base, meanings };
}

/** A line with `(a|b)` stands for one with each. */
function expand(line: string): string[] {
  const found = /\((.*?)\)/.exec(line);
  return found ? found[1].split('|').flatMap((word) => expand(line.replace(found[0], word))) : [line];
}
