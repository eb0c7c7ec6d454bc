import { setTimeout as sleep } from 'node:timers/promises';
import { formatFrequency, InputError, rounded, type ComplexArray } from '@hornscan/core';
import type { Sounder, SweepSettings } from '@hornscan/instruments';
import { DEFAULT_AXIS, type TravelDeg } from '@hornscan/instruments/bench';
import type { Address } from './address.js';
import { Connection } from './connection.js';
import { emCenterClient } from './emcenter-client.js';
import type { Journal, RfSwitch } from './journal.js';
import { moveAndWait } from './move.js';
import { PnaClient } from './pna-client.js';
import type { PositionerClient } from './positioner-client.js';
import { rotctldClient } from './rotctld-client.js';
import { ScpiClient } from './scpi-client.js';

export const POSITIONER_DIALECTS = ['emcenter', 'rotctld'] as const;

export interface RemoteSounderOptions {
  readonly vna: Address;
  readonly positioner: Address;
  /** With a signal generator, the power is set there and not on the VNA. */
  readonly generator?: Address;
  readonly dialect: (typeof POSITIONER_DIALECTS)[number];
  readonly axis?: string;
  readonly sweep: SweepSettings;
  readonly azimuthDeg: Float64Array;
  /** The user's own limits, beside the controller's. */
  readonly travelDeg?: TravelDeg;
  readonly settleS: number;
  readonly toleranceDeg: number;
  readonly timeoutS: number;
  readonly signal: AbortSignal;
  readonly journal: Journal;
  readonly warn: (warning: string) => void;
}

const POLL_S = 0.05;

/** Real instruments or the virtual bench, over raw sockets. */
export class RemoteSounder implements Sounder {
  readonly positioner: PositionerClient;
  readonly rfSwitches: Readonly<Partial<Record<RfSwitch, ScpiClient>>>;
  /** A move has been commanded. */
  hasMoved = false;
  private readonly vna: PnaClient;
  private timeScale = 1;

  constructor(private readonly options: RemoteSounderOptions) {
    const { vna, generator, dialect, axis = DEFAULT_AXIS, timeoutS } = options;
    const connection = new Connection('positioner', options.positioner, timeoutS);
    this.positioner = dialect === 'rotctld' ? rotctldClient(connection) : emCenterClient(connection, axis);
    this.vna = new PnaClient(new Connection('VNA', vna, timeoutS));
    this.rfSwitches = {
      vna: this.vna,
      ...(generator && { source: new ScpiClient(new Connection('signal generator', generator, timeoutS)) }),
    };
  }

  /** Checks that all answer and that the scan fits the travel. Changes nothing. Returns the VNA's identity. */
  async inspect(): Promise<string> {
    if (this.options.travelDeg) this.checkTravel(this.options.travelDeg, 'the limits given');
    const identity = await this.vna.identify();
    if (identity.startsWith('ETS')) {
      throw new InputError(
        this.vna.connection.failure(`is a positioner: ${identity}`).message,
        'Check the addresses; they may be swapped.',
      );
    }
    // The virtual bench may run faster than the clock, and then so may the waits for it.
    if (identity.includes('N5227A,hornscan-emulator'))
      this.timeScale = await this.vna.number('SYST:EMUL:TSC?');
    await this.rfSwitches.source?.identify();
    const travelDeg = await this.positioner.travelDeg();
    if (travelDeg) this.checkTravel(travelDeg, "the positioner's limits");
    else if (!this.options.travelDeg)
      this.options.warn('The positioner does not tell its limits. Give them with --limits.');
    return identity;
  }

  async prepare(): Promise<Float64Array> {
    const { sweep, journal, warn } = this.options;
    const { frequencyHz, ifBandwidth } = await this.vna.configure(sweep);
    if (ifBandwidth !== sweep.ifBandwidth) {
      warn(
        `The VNA has no IF bandwidth of ${formatFrequency(sweep.ifBandwidth)}, and uses ${formatFrequency(ifBandwidth)}.`,
      );
    }
    await (this.rfSwitches.source ?? this.vna).apply(`SOUR:POW ${sweep.power}`);
    for (const name of ['vna', 'source'] as const) {
      const instrument = this.rfSwitches[name];
      if (!instrument || (await instrument.isRfOn())) continue;
      await journal.recordRfOn(name);
      this.options.signal.throwIfAborted();
      await instrument.switchRf(true);
    }
    return frequencyHz;
  }

  moveTo(azimuthDeg: number): Promise<void> {
    this.options.signal.throwIfAborted();
    this.hasMoved = true;
    return moveAndWait(this.positioner, azimuthDeg, {
      ...this.options,
      pollS: POLL_S * Math.min(1, this.timeScale),
    });
  }

  async settle(): Promise<void> {
    const { settleS, signal } = this.options;
    const waitMs = settleS * this.timeScale * 1000;
    // Timers may fire a little early.
    if (waitMs > 0) await sleep(Math.ceil(waitMs) + 1, undefined, { signal });
  }

  sweep(): Promise<void> {
    return this.vna.sweep(this.timeScale);
  }

  read(): Promise<ComplexArray> {
    return this.vna.read();
  }

  disconnect(): void {
    for (const { connection } of [this.positioner, ...Object.values(this.rfSwitches)]) connection.close();
  }

  private checkTravel([minDeg, maxDeg]: TravelDeg, whose: string): void {
    const outsideDeg = this.options.azimuthDeg.find((angleDeg) => angleDeg < minDeg || angleDeg > maxDeg);
    if (outsideDeg === undefined) return;
    throw new InputError(
      `The scan goes to ${rounded(outsideDeg, 3)}°, beyond ${whose}, ${minDeg}° to ${maxDeg}°.`,
      "Set the scenario's scan.start and scan.stop within them. Nothing was moved.",
    );
  }
}
