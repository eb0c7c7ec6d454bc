import { describe, expect, test } from 'vitest';
import { CURRENT } from './built-package.js';
import { missingFrom } from './offer.js';
import { RELEASES } from './releases.js';
import { MANDATORY, surveyCommands } from './survey/commands.js';

const current = surveyCommands(CURRENT);

describe.each(RELEASES)('the command line of $version', ({ read }) => {
  const released = read('commands.json');

  test('keeps its commands, arguments, flags and choices', () => {
    // What was mandatory may become optional.
    const offered = Object.entries(released).map(([name, facts]) => [
      name,
      facts.filter((fact) => fact !== MANDATORY),
    ]);
    expect(missingFrom(current, Object.fromEntries(offered))).toEqual([]);
  });

  test('demands nothing new', () => {
    const demands = Object.keys(current).filter((name) => current[name].includes(MANDATORY));
    const commandOf = (name) => name.split(' ', 2).join(' ');
    const added = demands.filter(
      (name) => commandOf(name) in released && !released[name]?.includes(MANDATORY),
    );
    expect(added.map((name) => `${name} ${MANDATORY}`)).toEqual([]);
  });
});
