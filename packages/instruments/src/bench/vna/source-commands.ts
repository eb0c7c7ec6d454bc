import { setting, type Command } from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { BOOLEAN } from '../scpi/values.js';
import type { Stimulus } from '../signal-generator/stimulus.js';
import { PORT_COUNT } from './s-parameters.js';

export function sourceCommands(stimulus: Stimulus): Command[] {
  return [
    setting(
      'SOURce<ch>:POWer<port>[:LEVel][:IMMediate][:AMPLitude]',
      'The level at the Tx cable, shared by all channels, both ports and the signal generator.',
      stimulus.powerType,
      () => stimulus.settings.powerDbm,
      ({ suffix }, powerDbm) => {
        if (suffix('port') < 1 || suffix('port') > PORT_COUNT) throw new ScpiError('suffixOutOfRange');
        stimulus.change({ powerDbm });
      },
    ),
    setting(
      'OUTPut[:STATe]',
      'The RF switch.',
      BOOLEAN,
      () => stimulus.settings.vnaOn,
      (_, vnaOn) => stimulus.change({ vnaOn }),
    ),
  ];
}
