import { existsSync, readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { InputError } from '@hornscan/core';
import { scenarioToYaml, type Scenario } from '@hornscan/scenario';
import { writeFileAtomically } from '../files/atomic-write.js';

const MARK = '# Written by hornscan plan.';

/** Where the scenario goes if no file is named. Only an earlier plan is replaced there. */
export function defaultPlanPath(source: string): string {
  const path = `${basename(source, extname(source))}-plan.yaml`;
  if (!existsSync(path) || readFileSync(path, 'utf8').startsWith(MARK)) return path;
  throw new InputError(`${path} exists, and is not an earlier plan.`, 'Name the file to write with -o.');
}

export function savePlanned(path: string, scenario: Scenario, findings: readonly string[]): Promise<void> {
  const comment = [MARK, ...findings.slice(0, 2).map((sentence) => `# ${sentence}`)].join('\n');
  const isJson = extname(path).toLowerCase() === '.json';
  return writeFileAtomically(
    path,
    isJson ? `${JSON.stringify(scenario)}\n` : `${comment}\n${scenarioToYaml(scenario)}`,
  );
}
