import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type Progress, type Scan } from '@hornscan/core';
import { runScan } from '@hornscan/instruments';
import { InstrumentError } from './connection.js';
import { RemoteSounder, type RemoteSounderOptions } from './remote-sounder.js';

export interface MeasureOptions extends RemoteSounderOptions {
  /** Further tries of each step. */
  readonly retries: number;
  readonly progress?: Progress;
}

export interface MeasuredScan {
  readonly scan: Scan;
  /** The reply to `*IDN?`. */
  readonly vnaIdentity: string;
  /** Sweeps that an earlier run had finished. */
  readonly resumed: number;
  readonly retries: number;
}

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 5000;
/** Making the bench safe gets a few tries, however few the scan gets. */
const SAFETY_RETRIES = 2;

/** Runs `work`, and again after each of the first `retries` failures of an instrument. */
async function withRetries<T>(
  work: () => Promise<T>,
  retries: number,
  recover: (error: InstrumentError, retry: number) => void | Promise<void>,
): Promise<T> {
  for (let retry = 1; ; retry++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InstrumentError) || retry > retries) throw error;
      await recover(error, retry);
    }
  }
}

/**
 * Runs the scan loop on remote instruments, and journals each sweep. However it ends, the RF that it turned on is
 * turned off; if it ends early, the positioner is stopped first.
 */
export async function measureScan(options: MeasureOptions): Promise<MeasuredScan> {
  const { azimuthDeg, sweep, journal, signal, progress } = options;
  const warned = new Set<string>();
  const warnOnce = (warning: string): void => {
    if (!warned.has(warning)) options.warn(warning);
    warned.add(warning);
  };
  const sounder = new RemoteSounder({ ...options, warn: warnOnce });
  const resumed = journal.finished.size;
  let retries = 0;
  let needsSetUp = false;
  let isSetUp = false;

  async function recover(error: InstrumentError, retry: number): Promise<void> {
    signal.throwIfAborted();
    options.warn(`${error.message} Trying again (${retry} of ${options.retries}).`);
    retries++;
    sounder.disconnect();
    // The instrument may have been restarted, or had its settings changed.
    needsSetUp = isSetUp;
    if (sounder.hasMoved) await sounder.positioner.stop().catch(() => sounder.disconnect());
    await sleep(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 4 ** (retry - 1)), undefined, { signal });
  }

  async function setUpAgain(): Promise<void> {
    signal.throwIfAborted();
    if (needsSetUp) await sounder.prepare();
    needsSetUp = false;
  }

  const attempt = <T>(work: () => Promise<T>): Promise<T> =>
    withRetries(() => setUpAgain().then(work), options.retries, recover);
  const interrupt = (): void => sounder.disconnect();
  signal.addEventListener('abort', interrupt);
  let isComplete = false;
  try {
    const vnaIdentity = await attempt(() => sounder.inspect());
    await journal.begin({ analyser: vnaIdentity, sweep, azimuthDeg: [...azimuthDeg] });
    const scan = await runScan(sounder, azimuthDeg, {
      attempt,
      progress,
      finished: journal.finished,
      onPrepared: () => void (isSetUp = true),
      onSweep: (direction, s21) => journal.recordSweep(direction, s21),
    });
    isComplete = true;
    return { scan, vnaIdentity, resumed, retries };
  } finally {
    signal.removeEventListener('abort', interrupt);
    await leaveSafe(sounder, options, sounder.hasMoved && !isComplete);
    await journal.close();
  }
}

/** Each instrument is told on a new connection and at once, so that one that hangs does not hold up the others. */
async function leaveSafe(
  sounder: RemoteSounder,
  options: MeasureOptions,
  stopPositioner: boolean,
): Promise<void> {
  sounder.disconnect();
  const { positioner, rfSwitches } = sounder;
  const duties = [
    ...(stopPositioner
      ? [{ client: positioner, act: () => positioner.stop(), risk: 'The positioner may still be turning' }]
      : []),
    ...[...options.journal.turnedOn].flatMap((name) => {
      const client = rfSwitches[name];
      return client ? [{ client, act: () => client.switchRf(false), risk: 'The RF may still be on' }] : [];
    }),
  ];
  await Promise.all(
    duties.map(({ client, act, risk }) =>
      withRetries(act, SAFETY_RETRIES, () => client.connection.close()).catch((error: unknown) =>
        options.warn(`${risk}: see to it by hand. ${messageOf(error)}`),
      ),
    ),
  );
  sounder.disconnect();
}
