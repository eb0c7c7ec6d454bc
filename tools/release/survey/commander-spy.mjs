// Finds the parser of the built command, since --help shows neither hidden flags nor which ones are mandatory.
// Commander is bundled and cannot be imported, but its program listens for its own --version.
import { EventEmitter } from 'node:events';

/** @typedef {import('commander').Command} Command */
/** @typedef {import('./commands.js').Parser} Parser */

/** @type {unknown[]} */
const programs = [];

// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called on its own receiver below.
const { on } = EventEmitter.prototype;
/** @type {(this: EventEmitter, ...given: Parameters<typeof on>) => EventEmitter} */
EventEmitter.prototype.on = function (event, listener) {
  if (event === 'option:version') programs.push(this);
  return on.call(this, event, listener);
};

/** @type {(command: Command) => Parser} */
function parserOf(command) {
  const help = command.createHelp();
  return {
    names: [command.name(), ...command.aliases()],
    positionals: command.registeredArguments,
    options: [...new Set([...command.options, ...help.visibleOptions(command)])],
    commands: [...new Set([...command.commands, ...help.visibleCommands(command)])].map(parserOf),
  };
}

/** What the run that has just ended would have accepted. */
export function takeParser() {
  const program = programs.splice(0).at(0);
  if (!program) throw new Error('The entry file made no commander program with --version.');
  return parserOf(/** @type {Command} */ (program));
}
