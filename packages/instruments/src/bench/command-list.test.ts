import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { DEFAULT_IMPAIRMENTS } from '../model/impairments.js';
import { DEFAULT_SWEEP } from '../model/sweep-settings.js';
import { flatChannel } from '../testing/channels.js';
import { createVirtualBench } from './virtual-bench.js';

const page = (name) => fileURLToPath(new URL(`../../../../docs/${name}`, import.meta.url));
const GENERATED = /(?<=<!-- prettier-ignore-start -->\n)[^]*(?=<!-- prettier-ignore-end -->)/;

function table(title, commands) {
  const rows = commands.map(({ syntax, about }) => `| \`${syntax.replaceAll('|', '\\|')}\` | ${about} |`);
  return [`### ${title}`, '', '| Command | Does |', '|---|---|', ...rows, ''].join('\n');
}

it('the docs list the commands as the tables have them (vitest --update rewrites the list)', async () => {
  const options = {
    channel: flatChannel(0),
    sweep: DEFAULT_SWEEP,
    impairments: DEFAULT_IMPAIRMENTS,
    seed: 1,
    timeScale: 0,
  };
  const { vna, source: generator, positioner, rotctld } = createVirtualBench(options).devices;
  const isCommon = (command) =>
    [vna, generator].every(({ commands }) =>
      commands.some(({ syntax, about }) => syntax === command.syntax && about === command.about),
    );
  const list = [
    table('VNA and signal generator', vna.commands.filter(isCommon)),
    table(
      'VNA',
      vna.commands.filter((command) => !isCommon(command)),
    ),
    table(
      'Signal generator',
      generator.commands.filter((command) => !isCommon(command)),
    ),
    table('EMCenter', positioner.commands),
    table('rotctld', rotctld.commands),
  ].join('\n');
  const text = readFileSync(page('bench.md'), 'utf8');
  expect(text).toMatch(GENERATED);
  await expect(text.replace(GENERATED, () => list)).toMatchFileSnapshot(page('bench.md'));
});

it('the docs explain every impairment', () => {
  const text = readFileSync(page('instruments.md'), 'utf8');
  expect(Object.keys(DEFAULT_IMPAIRMENTS).filter((key) => !text.includes(`| \`${key}\``))).toEqual([]);
});
