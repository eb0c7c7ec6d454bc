import { formatDuration, type Progress } from '@hornscan/core';
import { SingleBar } from 'cli-progress';

const QUIET_START_MS = 1000;
const REDRAW_MS = 100;
const LOG_INTERVAL_MS = 5000;

/** Runs `work` with a progress bar on stderr (lines, in a log), which appears only once the work proves long. */
export async function withProgress<T>(
  label: string,
  work: (progress: Progress) => T | Promise<T>,
): Promise<T> {
  const bar = new SingleBar({ format: `${label} [{bar}] {status}`, barsize: 24, clearOnComplete: true });
  let nextDrawMs = performance.now() + QUIET_START_MS;
  // Resumed work does not start at zero, so the rate counts from the first report.
  let first: { done: number; timeMs: number } | undefined;

  function progress(done: number, total: number): void {
    const nowMs = performance.now();
    if (!first || done < first.done) first = { done, timeMs: nowMs };
    if (nowMs < nextDrawMs) return;
    nextDrawMs = nowMs + (process.stderr.isTTY ? REDRAW_MS : LOG_INTERVAL_MS);
    const leftS = (((nowMs - first.timeMs) / 1000) * (total - done)) / (done - first.done);
    const status = `${done}/${total}${Number.isFinite(leftS) ? `, ${formatDuration(Math.ceil(leftS))} left` : ''}`;
    if (!process.stderr.isTTY) {
      process.stderr.write(`${label} ${status}\n`);
    } else if (bar.isActive) {
      bar.setTotal(total);
      bar.update(done, { status });
      // Synchronous work starves the bar's own timer.
      bar.render();
    } else {
      bar.start(total, done, { status });
    }
  }

  try {
    return await work(progress);
  } finally {
    bar.stop();
  }
}
