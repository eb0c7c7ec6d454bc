import { BENCH_LIMITS } from '../device/limits.js';
import { action, query, type Command } from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { integerReply, numberList, realReply, stringReply } from '../scpi/replies.js';
import { integer, optional } from '../scpi/values.js';
import { PORT_COUNT } from './s-parameters.js';
import { Vna } from './vna.js';

const CHANNEL_NUMBER = integer(1, BENCH_LIMITS.channels);

export function systemCommands(vna: Vna): Command[] {
  return [
    action('SYSTem:PRESet', 'Leaves CH1_S11_1, with 201 points over the whole range.', [], () =>
      vna.preset(),
    ),
    action('SYSTem:FPReset', 'The same, with no measurement or window.', [], () => vna.clear()),
    query('SYSTem:ACTive:CHANnel', 'The active channel, or 0.', [], () =>
      integerReply(vna.measurements.active?.channel ?? 0),
    ),
    query('SYSTem:ACTive:MEASurement', 'The active name.', [], () =>
      stringReply(vna.measurements.active?.name ?? ''),
    ),
    query('SYSTem:CHANnels:CATalog', 'The channels.', [], () => numberList(vna.channels.keys())),
    action('SYSTem:CHANnels:DELete', 'Deletes a channel.', [CHANNEL_NUMBER], (_, channel) => {
      if (!vna.channels.delete(channel)) throw new ScpiError('illegalValue');
      vna.measurements.delete(vna.measurements.of(channel));
    }),
    query('SYSTem:MEASurement:CATalog', 'Measurement numbers.', [optional(CHANNEL_NUMBER)], (_, channel) => {
      const { measurements } = vna;
      return numberList(
        (channel ? measurements.of(channel) : measurements.all).map(({ number }) => number),
        '',
      );
    }),
    query('SYSTem:CAPability:HARDware:PORTs:COUNt', 'Two.', [], () => integerReply(PORT_COUNT)),
    query('SYSTem:EMULator:TSCale', "The bench's time scale. No real PNA has this.", [], () =>
      realReply(vna.bench.clock.timeScale),
    ),
  ];
}
