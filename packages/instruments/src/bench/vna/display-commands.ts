import { BENCH_LIMITS } from '../device/limits.js';
import {
  action,
  ignored,
  query,
  setting,
  type Call,
  type Command,
  type StoredSettings,
} from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { integerReply, numberList } from '../scpi/replies.js';
import { BOOLEAN, integer, text } from '../scpi/values.js';
import { MEASUREMENT_NUMBER } from './measurement-commands.js';
import type { Vna } from './vna.js';

function windowOf({ suffix }: Call): number {
  if (suffix('w') < 1 || suffix('w') > BENCH_LIMITS.measurements) throw new ScpiError('suffixOutOfRange');
  return suffix('w');
}

/** There is no screen, but drivers keep their books by its windows and traces. */
export function displayCommands(vna: Vna, stored: StoredSettings): Command[] {
  const tracesIn = (call: Call): number[] =>
    vna.measurements.in(windowOf(call)).map(({ shownAt }) => shownAt?.trace ?? 0);
  const numbered = ({ suffix }: Call) => vna.measurements.all.filter(({ number }) => number === suffix('t'));

  function addTrace(window: number, number?: number): void {
    const channel = vna.measurements.active?.channel ?? 1;
    vna.measurements.show(vna.define(channel, 'S11', { number }), window);
  }

  function shown(call: Call) {
    const found = vna.measurements
      .in(windowOf(call))
      .find(({ shownAt }) => shownAt?.trace === call.suffix('t'));
    if (!found) throw new ScpiError('traceNotFound');
    return found;
  }

  return [
    query('DISPlay:CATalog', 'The windows.', [], () => numberList(vna.measurements.windows)),
    query('DISPlay:WINDow<w>:CATalog', "The window's traces.", [], (call) => numberList(tracesIn(call))),
    setting(
      'DISPlay:WINDow<w>[:STATe]',
      'Opens a window, or closes it and deletes its measurements.',
      BOOLEAN,
      (call) => vna.measurements.windows.has(windowOf(call)),
      (call, on) => {
        vna.measurements.windows[on ? 'add' : 'delete'](windowOf(call));
        if (!on) vna.measurements.delete(vna.measurements.in(windowOf(call)));
      },
    ),
    action('DISPlay:WINDow<w>:TRACe<t>:FEED', 'Shows a measurement.', [text('name')], (call, name) =>
      vna.measurements.show(vna.measurements.find(name), windowOf(call), call.suffix('t')),
    ),
    action(
      'DISPlay:WINDow<w>:TRACe<t>:FEED:MNUMber',
      'The same, by number.',
      [MEASUREMENT_NUMBER],
      (call, number) =>
        vna.measurements.show(vna.measurements.find(number), windowOf(call), call.suffix('t')),
    ),
    action('DISPlay:WINDow<w>:TRACe<t>:SELect', "Selects the trace's measurement.", [], (call) =>
      vna.measurements.select(shown(call)),
    ),
    action('DISPlay:WINDow<w>:TRACe<t>:DELete', 'Hides it.', [], (call) => {
      shown(call).shownAt = undefined;
    }),
    query('DISPlay:WINDow<w>:TRACe:NEXT', 'A free trace number.', [], (call) =>
      integerReply(vna.measurements.freeTrace(windowOf(call))),
    ),
    action(
      'DISPlay:TRACe:NEW',
      'Adds an S11 measurement, in the first window (0) or a new one (1).',
      [integer(0, 2)],
      (_, where) =>
        addTrace(
          where === 0 ? 1 : Math.min(BENCH_LIMITS.measurements, 1 + Math.max(0, ...vna.measurements.windows)),
        ),
    ),
    setting(
      'DISPlay:TRACe<t>[:STATe]',
      'Creates or deletes measurement number t.',
      BOOLEAN,
      (call) => numbered(call).length > 0,
      (call, on) => {
        if (!on) vna.measurements.delete(numbered(call));
        else if (numbered(call).length === 0) addTrace(1, call.suffix('t'));
      },
    ),
    stored.add('DISPlay:ENABle', BOOLEAN, true),
    stored.add('DISPlay:VISible', BOOLEAN, true),
    ignored('DISPlay:WINDow<w>[:TRACe<t>]:Y:…'),
    ignored('DISPlay:WINDow<w>[:TRACe<t>]:TITLe:…'),
  ];
}
