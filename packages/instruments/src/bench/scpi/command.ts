import type { CommandHelp } from '../device/device.js';
import { ScpiError } from './errors.js';
import type { Parameter } from './parser.js';
import type { Reply } from './replies.js';
import type { Status } from './status.js';
import { oneOf, optional, type Reader, type ValueType } from './values.js';

/** What a command knows of the call. */
export interface Call {
  /** The number after a keyword, by its name in the header; 1 if it was left out. */
  readonly suffix: (name: string) => number;
  readonly status: Status;
  /** An earlier query of this message has been answered. */
  readonly replyWaiting: boolean;
  readonly signal: AbortSignal;
}

type Handler<Result> = (call: Call, parameters: readonly Parameter[]) => Result | Promise<Result>;

/** One row of an instrument's command table. */
export interface Command extends CommandHelp {
  readonly header: string;
  readonly write?: Handler<void>;
  readonly query?: Handler<Reply>;
}

type Readers<Values extends unknown[]> = { readonly [Index in keyof Values]: Reader<Values[Index]> };

function readAll<Values extends unknown[]>(readers: Readers<Values>, given: readonly Parameter[]): Values {
  if (given.length > readers.length) throw new ScpiError('parameterNotAllowed');
  return readers.map((reader, index) => reader.read(given.at(index))) as Values;
}

function syntaxOf(header: string, readers: readonly Reader<unknown>[]): string {
  return `${header} ${readers.map((reader) => reader.syntax).join(',')}`.trim();
}

export function action<Values extends unknown[]>(
  header: string,
  about: string,
  readers: Readers<Values>,
  run: NoInfer<(call: Call, ...values: Values) => void | Promise<void>>,
): Command {
  const write: Handler<void> = (call, given) => run(call, ...readAll(readers, given));
  return { header, about, syntax: syntaxOf(header, readers), write };
}

export function query<Values extends unknown[]>(
  header: string,
  about: string,
  readers: Readers<Values>,
  answer: NoInfer<(call: Call, ...values: Values) => Reply | Promise<Reply>>,
): Command {
  const handler: Handler<Reply> = (call, given) => answer(call, ...readAll(readers, given));
  return { header, about, syntax: syntaxOf(`${header}?`, readers), query: handler };
}

const LIMIT = optional(oneOf('MINimum', 'MAXimum'));

/** A command and its query. */
export function setting<T>(
  header: string,
  about: string,
  type: ValueType<T>,
  get: (call: Call) => NoInfer<T>,
  set: (call: Call, value: NoInfer<T>) => void,
): Command {
  return {
    header,
    about,
    syntax: syntaxOf(`${header}[?]`, [type]),
    write: (call, given) => set(call, ...readAll<[T]>([type], given)),
    query(call, given) {
      if (given.length > (type.hasLimits ? 1 : 0)) throw new ScpiError('parameterNotAllowed');
      return type.format(LIMIT.read(given.at(0)) ? type.read(given[0]) : get(call));
    },
  };
}

/** Settings that are kept and read back, and change nothing else. */
export class StoredSettings {
  private readonly resets: (() => void)[] = [];

  add<T>(header: string, type: ValueType<T>, preset: NoInfer<T>): Command {
    let value = preset;
    this.resets.push(() => (value = preset));
    return setting(
      header,
      'Stored only.',
      type,
      () => value,
      (_, given) => (value = given),
    );
  }

  reset(): void {
    for (const reset of this.resets) reset();
  }
}

/** A command that has no effect here, such as one for the screen. */
export function ignored(header: string): Command {
  return { header, about: 'Accepted; no effect.', syntax: header, write: () => undefined };
}

/** A branch that the real instrument has and this one lacks. */
export function unsupported(header: string, what: string): Command {
  const refuse = (): never => {
    throw new ScpiError('notImplemented');
  };
  return { header, about: `${what}: error 108.`, syntax: header, write: refuse, query: refuse };
}
