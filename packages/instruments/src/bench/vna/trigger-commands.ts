import { action, setting, type Command } from '../scpi/command.js';
import { BOOLEAN, integer, oneOf } from '../scpi/values.js';
import type { Vna } from './vna.js';

export function triggerCommands(vna: Vna): Command[] {
  return [
    setting(
      'SENSe<ch>:SWEep:MODE',
      'How many triggers the channel accepts. SING and GRO end in HOLD.',
      oneOf('HOLD', 'CONTinuous', 'GROups', 'SINGle'),
      ({ suffix }) => vna.channel(suffix('ch')).mode,
      ({ suffix }, mode) => (vna.channel(suffix('ch')).mode = mode),
    ),
    setting(
      'SENSe<ch>:SWEep:GROups:COUNt',
      'Sweeps in the next group.',
      integer(1, 2_000_000),
      ({ suffix }) => vna.channel(suffix('ch')).groupCount,
      ({ suffix }, count) => (vna.channel(suffix('ch')).groupCount = count),
    ),
    setting(
      'TRIGger[:SEQuence]:SOURce',
      'Where triggers come from. No external trigger ever arrives.',
      oneOf('IMMediate', 'EXTernal', 'MANual'),
      () => vna.triggerSource,
      (_, source) => (vna.triggerSource = source),
    ),
    setting(
      'TRIGger[:SEQuence]:SCOPe',
      'A manual trigger starts all channels that are not held, or only the one addressed.',
      oneOf('ALL', 'CURRent'),
      () => vna.triggerScope,
      (_, scope) => (vna.triggerScope = scope),
    ),
    setting(
      'INITiate<ch>:CONTinuous',
      'ON is the internal trigger source, and OFF the manual one.',
      BOOLEAN,
      () => vna.triggersItself,
      (_, on) => (vna.triggerSource = on ? 'IMMediate' : 'MANual'),
    ),
    action(
      'INITiate<ch>[:IMMediate]',
      'One trigger; error -213 unless the trigger source is manual.',
      [],
      ({ suffix }) => vna.trigger(suffix('ch')),
    ),
    action('*TRG', "The same for channel 1; VISA's trigger does this too.", [], () => vna.trigger(1)),
    action('ABORt', 'Drops the sweeps under way.', [], () =>
      vna.channels.forEach((channel) => channel.abort()),
    ),
  ];
}
