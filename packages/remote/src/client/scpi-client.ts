import { InputError } from '@hornscan/core';
import { excerpt } from '@hornscan/instruments/bench';
import type { Connection } from './connection.js';

/** What the VNA and the signal generator have in common. */
export class ScpiClient {
  constructor(readonly connection: Connection) {}

  async identify(): Promise<string> {
    return excerpt(await this.connection.ask('*IDN?'), 200);
  }

  /** Sends settings. An error in them is the user's to mend, so it is not tried again. */
  async apply(...commands: readonly string[]): Promise<void> {
    this.connection.send('*CLS', ...commands.flatMap((command) => [command, 'SYST:ERR?']));
    for (const command of commands) {
      const error = await this.readError();
      if (error === undefined) continue;
      const { message } = this.connection.failure(`refused "${command}": ${error}`);
      throw new InputError(message, "Check the address, and that the scenario's sweep suits the instrument.");
    }
  }

  async checkErrors(): Promise<void> {
    this.connection.send('SYST:ERR?');
    const error = await this.readError();
    if (error !== undefined) throw this.connection.failure(`reported an error: ${error}`);
  }

  async number(query: string): Promise<number> {
    const reply = await this.connection.ask(query);
    if (reply !== '' && Number.isFinite(Number(reply))) return Number(reply);
    throw this.connection.failure(`answered ${query} with "${excerpt(reply)}"`);
  }

  async isRfOn(): Promise<boolean> {
    return (await this.number('OUTP?')) !== 0;
  }

  async switchRf(on: boolean): Promise<void> {
    this.connection.send(`OUTP ${on ? 'ON' : 'OFF'}`);
    if ((await this.isRfOn()) !== on)
      throw this.connection.failure(`did not turn its RF ${on ? 'on' : 'off'}`);
  }

  private async readError(): Promise<string | undefined> {
    const reply = await this.connection.line();
    return /^\+?0+\s*(,|$)/.test(reply) ? undefined : excerpt(reply, 200);
  }
}
