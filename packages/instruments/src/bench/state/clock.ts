/** The virtual bench's lab time. */
export interface BenchClock {
  /** Real seconds for one second in the lab. At 0, time passes only by `skipTo`. */
  readonly timeScale: number;
  nowS(): number;
  /** At time scale 0, jumps ahead. Otherwise it does nothing. */
  skipTo(timeS: number): void;
  /** Sleeps toward `timeS`, but briefly: the caller looks again, since another client may have changed things. */
  napUntil(timeS: number): Promise<void>;
  /** Yields to the event loop now and then, so that a flood from one client does not starve the others. */
  letOthersRun(): Promise<void>;
}

const LONGEST_NAP_MS = 20;
const TIME_SLICE_MS = 10;

const sleep = (timeMs: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, timeMs));

export function createBenchClock(timeScale: number): BenchClock {
  const originMs = performance.now();
  let skippedS = 0;
  /** A timer that ends the slice has yet to fire: the event loop has not turned since the slice began. */
  let slice: { readonly endMs: number; readonly over: Promise<unknown> } | undefined;
  const nowS = (): number => (timeScale > 0 ? (performance.now() - originMs) / 1000 / timeScale : skippedS);
  return {
    timeScale,
    nowS,
    skipTo(timeS) {
      skippedS = Math.max(skippedS, timeS);
    },
    napUntil: (timeS) => sleep(Math.max(0, Math.min(LONGEST_NAP_MS, (timeS - nowS()) * timeScale * 1000))),
    async letOthersRun() {
      slice ??= { endMs: performance.now() + TIME_SLICE_MS, over: sleep(0).then(() => (slice = undefined)) };
      if (performance.now() > slice.endMs) await slice.over;
    },
  };
}
