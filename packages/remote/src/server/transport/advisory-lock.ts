import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 10;

/** VISA's lock. It shuts out only those who ask for it too, so that a stalled holder harms nobody else. */
export class AdvisoryLock {
  private holder: object | undefined;

  get isHeld(): boolean {
    return this.holder !== undefined;
  }

  async acquire(owner: { readonly isClosed: boolean }, waitMs: number): Promise<boolean> {
    const deadlineMs = performance.now() + waitMs;
    while (!owner.isClosed) {
      this.holder ??= owner;
      if (this.holder === owner) return true;
      if (performance.now() >= deadlineMs) break;
      await sleep(POLL_MS);
    }
    return false;
  }

  /** False if `owner` did not hold it. */
  release(owner: object): boolean {
    if (this.holder !== owner) return false;
    this.holder = undefined;
    return true;
  }
}
