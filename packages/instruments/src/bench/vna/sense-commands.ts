import { bandCentreHz, bandSpanHz, clamp, SCAN_LIMITS } from '@hornscan/core';
import { action, query, setting, unsupported, type Call, type Command } from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { arrayReply, realReply } from '../scpi/replies.js';
import { BOOLEAN, integer, oneOf, real, type ValueType } from '../scpi/values.js';
import { IF_BANDWIDTHS_HZ, PRESET_SETTINGS, type ChannelSettings } from './channel-settings.js';
import type { VnaChannel } from './vna-channel.js';
import type { Vna } from './vna.js';

const MAX_FREQUENCY_HZ = 70e9;
const MAX_IF_BANDWIDTH_HZ = 15e6;
const MAX_SWEEP_TIME_S = 86_400;

/** Makes rows for settings of the channel that `SENSe<ch>` names. */
function channelSettings(vna: Vna) {
  const channelOf = (call: Call): VnaChannel => vna.channel(call.suffix('ch'));

  function derived<T>(
    header: string,
    about: string,
    type: ValueType<T>,
    get: (settings: ChannelSettings, channel: VnaChannel) => NoInfer<T>,
    changes: (value: NoInfer<T>, settings: ChannelSettings, channel: VnaChannel) => Partial<ChannelSettings>,
  ): Command {
    return setting(
      `SENSe<ch>:${header}`,
      about,
      type,
      (call) => get(channelOf(call).settings, channelOf(call)),
      (call, value) => channelOf(call).change(changes(value, channelOf(call).settings, channelOf(call))),
    );
  }

  function plain<Key extends keyof ChannelSettings>(
    header: string,
    about: string,
    type: ValueType<ChannelSettings[Key]>,
    key: Key,
  ): Command {
    return derived(
      header,
      about,
      type,
      (settings) => settings[key],
      (value) => ({ [key]: value }),
    );
  }

  return { channelOf, derived, plain };
}

/** Each end of the band pushes the other along, and a span that does not fit round its centre is narrowed. */
function frequencyCommands(vna: Vna): Command[] {
  const { channelOf, derived, plain } = channelSettings(vna);
  const minHz = Math.min(PRESET_SETTINGS.start, vna.bench.options.sweep.start);
  const maxHz = Math.max(MAX_FREQUENCY_HZ, vna.bench.options.sweep.stop);
  const frequency = real('Hz', minHz, maxHz);
  const band = (centreHz: number, halfSpanHz: number) => ({
    start: centreHz - halfSpanHz,
    stop: centreHz + halfSpanHz,
  });
  return [
    derived(
      'FREQuency:STARt',
      'First frequency.',
      frequency,
      ({ start }) => start,
      (start, { stop }) => ({ start, stop: Math.max(start, stop) }),
    ),
    derived(
      'FREQuency:STOP',
      'Last frequency.',
      frequency,
      ({ stop }) => stop,
      (stop, { start }) => ({ start: Math.min(start, stop), stop }),
    ),
    derived(
      'FREQuency:CENTer',
      'Middle of the band. A span that no longer fits is narrowed.',
      frequency,
      bandCentreHz,
      (centreHz, settings) =>
        band(centreHz, Math.min(bandSpanHz(settings) / 2, centreHz - minHz, maxHz - centreHz)),
    ),
    derived(
      'FREQuency:SPAN',
      'Width of the band. The middle moves if it must.',
      real('Hz', 0, maxHz - minHz),
      bandSpanHz,
      (spanHz, settings) =>
        band(clamp(bandCentreHz(settings), minHz + spanHz / 2, maxHz - spanHz / 2), spanHz / 2),
    ),
    plain('FREQuency[:CW|FIXed]', 'Frequency of a CW sweep.', frequency, 'cwHz'),
    query('SENSe<ch>:SWEep:STEP', 'Spacing of the points.', [], (call) => {
      const { settings } = channelOf(call);
      return realReply(bandSpanHz(settings) / Math.max(1, settings.points - 1));
    }),
    query('SENSe<ch>:X[:VALues]', 'The frequencies, in the data format.', [], (call) =>
      arrayReply(channelOf(call).frequencyHz, vna.dataFormat),
    ),
  ];
}

function sweepCommands(vna: Vna): Command[] {
  const { derived, plain } = channelSettings(vna);
  return [
    plain('SWEep:POINts', 'Points in a sweep.', integer(1, SCAN_LIMITS.points), 'points'),
    derived(
      'BANDwidth|BWIDth[:RESolution]',
      "IF bandwidth, rounded up to one of the PNA's.",
      real('Hz', 1, MAX_IF_BANDWIDTH_HZ),
      ({ ifBandwidth }) => ifBandwidth,
      (wantedHz) => ({ ifBandwidth: IF_BANDWIDTHS_HZ.find((hz) => hz >= wantedHz) ?? MAX_IF_BANDWIDTH_HZ }),
    ),
    derived(
      'SWEep:TIME[:STOP]',
      'Time of one sweep. Less than the fastest gives the fastest.',
      real('s', 0, MAX_SWEEP_TIME_S),
      (_, channel) => channel.sweepTimeS,
      // Drivers write back the time that they read, rounded to 0.01 s. That must not void the trace.
      (timeS, _, channel) => (Math.abs(timeS - channel.sweepTimeS) <= 0.005 ? {} : { slowedToS: timeS }),
    ),
    derived(
      'SWEep:TIME:AUTO',
      'Sweep as fast as possible.',
      BOOLEAN,
      ({ slowedToS }) => slowedToS === 0,
      (auto, _, channel) => ({ slowedToS: auto ? 0 : channel.sweepTimeS }),
    ),
    derived(
      'SWEep:TYPE',
      'POW, SEGM and PHAS give error -221.',
      oneOf('LINear', 'LOGarithmic', 'CW', 'POWer', 'SEGMent', 'PHASe'),
      ({ type }) => type,
      (type) => {
        if (type === 'LINear' || type === 'LOGarithmic' || type === 'CW') return { type };
        throw new ScpiError('settingsConflict', 'this sweep type is not emulated');
      },
    ),
  ];
}

function averageCommands(vna: Vna): Command[] {
  const { channelOf, plain } = channelSettings(vna);
  return [
    plain('AVERage[:STATe]', 'Averaging.', BOOLEAN, 'averaging'),
    plain('AVERage:COUNt', 'Measurements in an average.', integer(1, 65_536), 'averageCount'),
    plain('AVERage:MODE', 'Average over sweeps, or at each point.', oneOf('SWEep', 'POINt'), 'averageMode'),
    action('SENSe<ch>:AVERage:CLEar', 'Restarts the average.', [], (call) =>
      channelOf(call).restartAverage(),
    ),
  ];
}

export function senseCommands(vna: Vna): Command[] {
  return [
    ...frequencyCommands(vna),
    ...sweepCommands(vna),
    ...averageCommands(vna),
    unsupported('SENSe<ch>:SEGMent<n>:…', 'Segment sweeps'),
    unsupported('SENSe<ch>:FOM:…', 'Frequency offset'),
  ];
}
