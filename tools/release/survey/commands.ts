import type { Option } from 'commander';
import type { BuiltPackage, Parser } from '../built-package.js';
import type { Offer } from '../offer.js';

export const MANDATORY = 'must be given';

/** Every command, argument and flag, with the ways in which it may be written. */
export function surveyCommands(built: BuiltPackage): Offer {
  const [{ parser: program }] = built.run('.', '--help');
  // A command gets its flags only when it is named.
  const runs = built.run(
    '.',
    ...program.commands.map(({ names }) => (names[0] === 'help' ? 'help' : `help ${names[0]}`)),
  );
  const entries = entriesOf('hornscan', program);
  runs.forEach(({ parser }, index) => {
    const command = parser.commands[index];
    entries.push(...command.names.flatMap((name) => entriesOf(`hornscan ${name}`, command)));
  });
  return Object.fromEntries(entries);
}

function entriesOf(command: string, { positionals, options }: Parser): [string, string[]][] {
  const entries: [string, string[]][] = [[command, []]];
  positionals.forEach(({ required, variadic, argChoices = [] }, index) => {
    const facts = [...(required ? [MANDATORY] : []), ...(variadic ? ['takes many values'] : [])];
    entries.push([`${command} argument ${index + 1}`, [...facts, ...argChoices]]);
  });
  for (const option of options) entries.push([`${command} ${option.long ?? option.flags}`, factsOf(option)]);
  return entries;
}

function factsOf({ short, required, optional, variadic, mandatory, ...option }: Option): string[] {
  return [
    short,
    mandatory && option.defaultValue === undefined && MANDATORY,
    // A flag that comes to take many values would swallow the argument after it.
    (required || optional) && (variadic ? 'takes many values' : 'takes a value'),
    !required && 'stands alone',
    ...(option.argChoices ?? []),
  ].filter((fact) => typeof fact === 'string');
}
