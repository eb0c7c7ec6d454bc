import type { HardwareModel } from '../../model/hardware-model.js';
import { real, type ValueType } from '../scpi/values.js';

export const MIN_POWER_DBM = -135;
const MAX_POWER_DBM = 30;

interface StimulusSettings {
  readonly powerDbm: number;
  readonly generatorOn: boolean;
  readonly vnaOn: boolean;
}

/**
 * The signal at the Tx cable. The signal generator follows the VNA's sweep, both instruments set its one level,
 * and either one's RF switch turns it off.
 */
export class Stimulus {
  settings: StimulusSettings;
  readonly powerType: ValueType<number>;
  onChange: () => void = () => undefined;

  constructor(private readonly hardware: HardwareModel) {
    const { powerDbm } = hardware.generator;
    this.settings = { powerDbm, generatorOn: true, vnaOn: true };
    this.powerType = real('dBm', MIN_POWER_DBM, Math.max(MAX_POWER_DBM, powerDbm));
  }

  change(changes: Partial<StimulusSettings>): void {
    this.settings = { ...this.settings, ...changes };
    const { powerDbm, generatorOn, vnaOn } = this.settings;
    const rfOn = generatorOn && vnaOn;
    if (powerDbm === this.hardware.generator.powerDbm && rfOn === this.hardware.generator.rfOn) return;
    this.hardware.generator = { powerDbm, rfOn };
    this.onChange();
  }
}
