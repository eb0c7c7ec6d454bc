import { action, query, setting, type Command } from './command.js';
import { integerReply, stringReply } from './replies.js';
import { STATUS, type QueuedError } from './status.js';
import { integer } from './values.js';

/** What the common commands need of an instrument. */
export interface Instrument {
  readonly identity: string;
  readonly options: string;
  isBusy(): boolean;
  waitUntilIdle(signal: AbortSignal): Promise<void>;
  reset(): void;
}

const REGISTER = integer(0, 255);

/** The commands that IEEE 488.2 and SCPI require of every instrument. */
export function commonCommands(instrument: Instrument, discard: (unread: QueuedError[]) => void): Command[] {
  return [
    query('*IDN', 'Maker, model, serial number and firmware.', [], () => instrument.identity),
    query('*OPT', 'Installed options.', [], () => stringReply(instrument.options)),
    query('*TST', 'Self-test; 0 is a pass.', [], () => integerReply(0)),
    action('*RST', 'Presets the instrument.', [], ({ status }) => {
      status.awaitsCompletion = false;
      instrument.reset();
    }),
    action('*CLS', 'Empties the error queue and the event register.', [], ({ status }) =>
      discard(status.clear()),
    ),
    action('*OPC', 'Sets event bit 0 once triggered sweeps have ended.', [], ({ status }) => {
      status.awaitsCompletion = true;
    }),
    query('*OPC', 'Answers +1 once triggered sweeps have ended.', [], async ({ signal }) => {
      await instrument.waitUntilIdle(signal);
      return integerReply(1);
    }),
    action('*WAI', 'Holds later commands until then.', [], ({ signal }) => instrument.waitUntilIdle(signal)),
    query('*ESR', 'Reads and clears the event register.', [], ({ status }) =>
      integerReply(status.takeEvents()),
    ),
    query('*STB', 'The status byte.', [], (call) => integerReply(call.status.statusByte(call.replyWaiting))),
    setting(
      '*ESE',
      'Events that set status bit 5.',
      REGISTER,
      ({ status }) => status.eventEnable,
      ({ status }, mask) => (status.eventEnable = mask),
    ),
    setting(
      '*SRE',
      'Status bits that set bit 6.',
      REGISTER,
      ({ status }) => status.serviceEnable,
      ({ status }, mask) => (status.serviceEnable = mask & ~STATUS.masterSummary),
    ),
    query('SYSTem:ERRor[:NEXT]', 'Takes the oldest error from the queue.', [], ({ status }) => {
      const { code, text } = status.errors.shift() ?? { code: 0, text: 'No error' };
      return `${integerReply(code)},${stringReply(text)}`;
    }),
    query('SYSTem:ERRor:COUNt', 'Errors in the queue.', [], ({ status }) =>
      integerReply(status.errors.length),
    ),
    query('SYSTem:VERSion', 'The SCPI version.', [], () => '1999.0'),
  ];
}
