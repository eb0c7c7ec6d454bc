// Finds the parser of the built command, since --help shows neither hidden flags nor which ones are mandatory.
// Commander is bundled and cannot be imported, but its program listens for its own --version.
import { EventEmitter } from 'node:events';

/** @typedef {import('commander').Command} Command */
/** @typedef {import('../built-package.js').Parser} Parser */

/** @type {object[]} */
const emitters = [];

// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called on its own receiver below.
const { on } = EventEmitter.prototype;
/** @type {(this: EventEmitter, ...given: Parameters<typeof on>) => EventEmitter} */
EventEmitter.prototype.on = function (event, listener) {
  if (event === 'option:version') emitters.push(this);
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

/** @type {(emitter: object) => emitter is Command} */
const isCommand = (emitter) => 'registeredArguments' in emitter;

/** What the run that has just ended would have accepted. */
export function takeParser() {
  const program = emitters.splice(0).find(isCommand);
  if (!program) throw new Error('The entry file made no commander program with --version.');
  return parserOf(program);
}
