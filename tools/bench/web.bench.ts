/** The lab's first view, a turn of the horn and a drag, in Chromium. Times run from the event to the end of layout. */
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sum } from '@hornscan/core';
import type { Page } from 'playwright-core';
import { DESKTOP, placeOf, settled, startLab } from '../checks/lab.js';
import { formatSeconds, reportRows, secondsOf } from './harness.js';

const [FIRST_VIEW_BYTES, TWO_FRAMES_S, DRAG_S] = [600_000, 2 / 60, 0.1];
const DRAG_MOVES = 40;

const percentile = (timesS: readonly number[], fraction: number): number =>
  timesS.toSorted((a, b) => a - b)[Math.floor(fraction * (timesS.length - 1))];
const spread = (timesS: readonly number[]): string =>
  `${formatSeconds(percentile(timesS, 0.5))} (9 in 10 within ${formatSeconds(percentile(timesS, 0.9))})`;

/** One time for each step of the azimuth slider, on the second way round. */
function turnTimesS(page: Page): Promise<number[]> {
  return page.getByLabel('Azimuth φ').evaluate(async (slider: HTMLInputElement) => {
    const count = Number(slider.max) + 1;
    const timesS: number[] = [];
    for (let step = 1; step <= 2 * count; step++) {
      await new Promise(requestAnimationFrame);
      const startMs = performance.now();
      const redrawn = new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          observer.disconnect();
          resolve(undefined);
        }).observe(document.querySelector('.correlation .marks') ?? document, { childList: true });
      });
      slider.value = String(step % count);
      slider.dispatchEvent(new Event('input'));
      await redrawn;
      document.body.getBoundingClientRect();
      timesS.push((performance.now() - startMs) / 1000);
    }
    return timesS.slice(count);
  });
}

/** One time for each move of Tx, until the rays on the plan have been replaced. */
async function dragTimesS(page: Page): Promise<number[]> {
  const { x, y } = await placeOf(page, 'Tx');
  const watch = await page.evaluateHandle(() => {
    const state = { movedMs: 0, timesS: [] as number[] };
    addEventListener('pointermove', (event) => (state.movedMs = event.timeStamp), true);
    new MutationObserver(() => {
      document.body.getBoundingClientRect();
      state.timesS.push((performance.now() - state.movedMs) / 1000);
    }).observe(document.querySelector('.room .marks') ?? document, { childList: true });
    return state;
  });
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= DRAG_MOVES; move++) {
    await page.mouse.move(x + move, y + move / 2);
    await page.waitForFunction(([state, count]) => state.timesS.length >= count, [watch, move] as const);
  }
  return watch.evaluate(({ timesS }) => timesS);
}

const lab = await startLab();
try {
  const context = await lab.browser.newContext({ viewport: DESKTOP });
  const fetched = new Set<string>();
  context.on(
    'request',
    (request) =>
      request.url().startsWith(lab.url) && fetched.add(request.url().slice(lab.url.length) || 'index.html'),
  );
  const page = await context.newPage();
  const openS = await secondsOf(async () => {
    await page.goto(lab.url);
    await settled(page);
  });
  const gzipped = (files: readonly string[]): number =>
    sum(files.map((file) => gzipSync(readFileSync(join(lab.folder, file))).length));
  const firstViewBytes = gzipped([...fetched]);
  const allBytes = gzipped(readdirSync(join(lab.folder, 'assets')).map((file) => join('assets', file)));

  const turnsS = await turnTimesS(page);
  const dragsS = await dragTimesS(page);
  const releaseS = await secondsOf(async () => {
    await page.mouse.up();
    await settled(page);
  });
  reportRows([
    {
      work: 'First view of the lab, gzipped',
      measured: `${Math.round(firstViewBytes / 1000)} kB`,
      baseline: `${Math.round(allBytes / 1000)} kB with 3-D, readers and HDF5`,
      target: 'under 600 kB',
      met: firstViewBytes < FIRST_VIEW_BYTES,
    },
    {
      work: 'Redraw after a turn of the horn, median',
      measured: spread(turnsS),
      baseline: `${formatSeconds(openS)} to open the page and compute the office`,
      target: 'two frames, 33 ms',
      met: percentile(turnsS, 0.5) <= TWO_FRAMES_S,
    },
    {
      work: 'New rays while Tx is dragged, median',
      measured: spread(dragsS),
      baseline: `${formatSeconds(releaseS)} for all mechanisms, the scan and the truth`,
      target: '100 ms',
      met: percentile(dragsS, 0.5) <= DRAG_S,
    },
  ]);
} finally {
  await lab.close();
}
