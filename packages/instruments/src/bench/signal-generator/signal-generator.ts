import { bandCentreHz } from '@hornscan/core';
import { ignored, query, setting, StoredSettings, type Command } from '../scpi/command.js';
import { stringReply } from '../scpi/replies.js';
import { ScpiDevice } from '../scpi/scpi-device.js';
import { BOOLEAN, integer, oneOf, real } from '../scpi/values.js';
import type { BenchState } from '../state/bench-state.js';
import { MIN_POWER_DBM, type Stimulus } from './stimulus.js';

/** Drivers learn the frequency range from 567, and the power range from 1E1. */
const OPTIONS = '567,1E1';

/** A signal generator like the E8257D. Its level and RF switch reach the measurement. */
export function createSignalGenerator(bench: BenchState, stimulus: Stimulus): ScpiDevice {
  const stored = new StoredSettings();
  const instrument = {
    identity: 'Agilent Technologies,E8257D,hornscan-emulator,C.06.00',
    options: OPTIONS,
    isBusy: () => false,
    waitUntilIdle: () => Promise.resolve(),
    reset() {
      stored.reset();
      stimulus.change({ generatorOn: false, powerDbm: MIN_POWER_DBM });
    },
  };
  return new ScpiDevice(bench, instrument, [
    setting(
      '[SOURce]:POWer[:LEVel][:IMMediate][:AMPLitude]',
      'The level at the Tx cable, shared with the VNA.',
      stimulus.powerType,
      () => stimulus.settings.powerDbm,
      (_, powerDbm) => stimulus.change({ powerDbm }),
    ),
    setting(
      'OUTPut[:STATe]',
      'The RF switch.',
      BOOLEAN,
      () => stimulus.settings.generatorOn,
      (_, generatorOn) => stimulus.change({ generatorOn }),
    ),
    query('DIAGnostic[:CPU]:INFOrmation:OPTions[:DETail]', 'Installed options.', [], () =>
      stringReply(OPTIONS),
    ),
    ...sweepSettings(stored, bench, stimulus),
    ...modulationSettings(stored),
    ignored('[SOURce]:TSWeep'),
  ]);
}

function sweepSettings(stored: StoredSettings, bench: BenchState, { powerType }: Stimulus): Command[] {
  const { start, stop } = bench.options.sweep;
  const centreHz = bandCentreHz(bench.options.sweep);
  const frequency = real('Hz', 100e3, Math.max(70e9, stop));
  return [
    stored.add('[SOURce]:FREQuency[:CW|FIXed]', frequency, centreHz),
    stored.add('[SOURce]:FREQuency:STARt', frequency, start),
    stored.add('[SOURce]:FREQuency:STOP', frequency, stop),
    stored.add('[SOURce]:FREQuency:CENTer', frequency, centreHz),
    stored.add('[SOURce]:FREQuency:MODE', oneOf('CW', 'FIXed', 'SWEep', 'LIST'), 'CW'),
    stored.add('[SOURce]:PHASe[:ADJust]', real('rad', -3.1416, 3.1416), 0),
    stored.add('[SOURce]:POWer:STARt', powerType, MIN_POWER_DBM),
    stored.add('[SOURce]:POWer:STOP', powerType, MIN_POWER_DBM),
    stored.add('[SOURce]:SWEep:POINts', integer(2, 65_535), 2),
    stored.add('[SOURce]:SWEep:DWELl<n>', real('s', 0.001, 60), 0.002),
    stored.add('[SOURce]:SWEep:GENeration', oneOf('ANALog', 'STEPped'), 'STEPped'),
    stored.add('[SOURce]:SWEep:MODE', oneOf('AUTO', 'MANual'), 'AUTO'),
    stored.add('[SOURce]:SWEep:CONTrol:STATe', BOOLEAN, false),
    stored.add('[SOURce]:LIST:RETRace', BOOLEAN, true),
  ];
}

function modulationSettings(stored: StoredSettings): Command[] {
  const shapes = oneOf('SINE', 'TRIangle', 'SQUare', 'RAMP', 'NOISe', 'DUALsine', 'SWEPtsine');
  const pulses = oneOf('SQUare', 'FRUN', 'TRIGgered', 'DOUBlet', 'GATEd');
  return [
    stored.add('OUTPut:MODulation[:STATe]', BOOLEAN, true),
    stored.add('[SOURce]:AM<n>:STATe', BOOLEAN, false),
    stored.add('[SOURce]:AM<n>:DEPTh', real('PCT', 0, 100), 0.1),
    stored.add('[SOURce]:AM<n>:SOURce', oneOf('INT', 'INT1', 'INT2', 'EXT', 'EXT1', 'EXT2'), 'INT'),
    stored.add('[SOURce]:AM<n>:INTernal<i>:FREQuency', real('Hz', 0.5, 1e6), 400),
    stored.add('[SOURce]:AM<n>:INTernal<i>:FUNCtion:SHAPe', shapes, 'SINE'),
    stored.add('[SOURce]:PULM:STATe', BOOLEAN, false),
    stored.add('[SOURce]:PULM:SOURce', oneOf('INTernal', 'EXTernal', 'SCALar'), 'INTernal'),
    stored.add('[SOURce]:PULM:SOURce:INTernal', pulses, 'FRUN'),
    stored.add('[SOURce]:PULM:INTernal<i>:FREQuency', real('Hz', 0.1, 10e6), 400),
    stored.add('[SOURce]:LFOutput:STATe', BOOLEAN, false),
    stored.add('[SOURce]:LFOutput:AMPLitude', real('VP', 0, 3.5), 0),
    stored.add('[SOURce]:LFOutput:SOURce', oneOf('INT', 'INT1', 'INT2', 'FUNC', 'FUNC1', 'FUNC2'), 'INT'),
  ];
}
