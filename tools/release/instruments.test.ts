import { expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { RELEASES } from './releases.js';
import { tryCommands } from './survey/instrument-commands.js';

test.each(RELEASES)('the served instruments understand the commands of $version', async ({ read }) => {
  const { commands, outcomes } = read('instruments.json');
  const current = await tryCommands(CURRENT, commands);
  // Some messages are refused after a reset, such as one that reads a missing file. They may come to work.
  const works = (outcome) => ['accepted', 'answered'].includes(outcome);
  const isKept = (was, is) => is === was || (!works(was) && works(is));
  const faults = Object.entries(outcomes)
    .filter(([message, was]) => !isKept(was, current[message]))
    .map(([message, was]) => `${message} (was: ${was}; now: ${current[message]})`);
  expect(faults).toEqual([]);
});
