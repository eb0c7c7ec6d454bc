import { ignored, StoredSettings, unsupported } from '../scpi/command.js';
import { ASCII_FORMAT } from '../scpi/replies.js';
import { ScpiDevice } from '../scpi/scpi-device.js';
import { BOOLEAN, oneOf } from '../scpi/values.js';
import type { Stimulus } from '../signal-generator/stimulus.js';
import type { BenchState } from '../state/bench-state.js';
import { dataCommands } from './data-commands.js';
import { displayCommands } from './display-commands.js';
import { measurementCommands } from './measurement-commands.js';
import { senseCommands } from './sense-commands.js';
import { sourceCommands } from './source-commands.js';
import { systemCommands } from './system-commands.js';
import { triggerCommands } from './trigger-commands.js';
import { Vna } from './vna.js';

/** A two-port VNA like the N5227A. */
export function createPna(bench: BenchState, stimulus: Stimulus): ScpiDevice {
  const vna = new Vna(bench, stimulus);
  const stored = new StoredSettings();
  const instrument = {
    // Drivers choose by maker and model, so only the serial number tells that this is not the real thing.
    identity: 'Keysight Technologies,N5227A,hornscan-emulator,A.10.00.00',
    options: '200',
    isBusy: () => vna.busyUntilS() > bench.nowS,
    waitUntilIdle: (signal: AbortSignal) => bench.waitUntil(() => vna.busyUntilS(), signal),
    reset() {
      stored.reset();
      vna.preset();
      vna.dataFormat = ASCII_FORMAT;
    },
  };
  return new ScpiDevice(bench, instrument, [
    ...systemCommands(vna),
    ...senseCommands(vna),
    ...triggerCommands(vna),
    ...sourceCommands(stimulus),
    ...measurementCommands(vna),
    ...dataCommands(vna),
    ...displayCommands(vna, stored),
    stored.add('SENSe<ch>:CORRection[:STATe]', BOOLEAN, true),
    stored.add('SENSe<ch>:SWEep:GENeration', oneOf('ANALog', 'STEPped'), 'ANALog'),
    unsupported('SENSe<ch>:CORRection:…', 'Calibration'),
    ignored('STATus:PRESet'),
  ]);
}
