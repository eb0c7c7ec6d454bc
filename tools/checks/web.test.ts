/** Drives the built lab in Chromium as a student would, and compares it with the command line. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { DESKTOP, placeOf, settled, startLab, TABLET } from './lab.js';
import { HORNSCAN, referencePath } from './outside.js';

const folder = mkdtempSync(join(tmpdir(), 'hornscan-web-'));
const faults = [];
let lab;
let page;

beforeAll(async () => {
  lab = await startLab();
  page = await openPage('');
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(async () => {
  await lab?.close();
  rmSync(folder, { recursive: true, force: true });
});

async function openPage(hash, options = { viewport: DESKTOP }) {
  const context = await lab.browser.newContext({
    ...options,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on(
    'request',
    (request) =>
      /^(?:data|blob):/.test(request.url()) ||
      request.url().startsWith(lab.url) ||
      faults.push(request.url()),
  );
  const opened = await context.newPage();
  await opened.goto(lab.url + hash);
  await settled(opened);
  return opened;
}

const hornscan = (...args) =>
  spawnSync(process.execPath, [HORNSCAN, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
const readings = (on = page) => on.locator('.readings').innerText();
const alertText = (on = page) => on.locator('.problem p').textContent();

async function press(name, on = page) {
  await on.getByRole('button', { name, exact: true }).click();
  await settled(on);
}

async function expectAccessible(on = page) {
  await on.evaluate(axe.source);
  const { violations } = await on.evaluate(async () => {
    // Results fade back in after a change, and half-faded text has no contrast to judge.
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
    return window.axe.run();
  });
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

async function download(...buttons) {
  const started = page.waitForEvent('download', { timeout: 90_000 });
  for (const name of buttons) await page.getByRole('button', { name, exact: true }).click();
  const file = await started;
  await file.saveAs(join(folder, file.suggestedFilename()));
  return readFileSync(join(folder, file.suggestedFilename()), 'utf8');
}

async function drop(path) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    [basename(path), readFileSync(path, 'base64')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page);
}

/** Turns the horn to every direction, and reads both estimators' ASRs off the page, forward and backward. */
function shownAsrs() {
  return page.getByLabel('Azimuth φ').evaluate(async (slider) => {
    const shown = [];
    for (let direction = 0; direction <= Number(slider.max); direction++) {
      slider.value = direction;
      slider.dispatchEvent(new Event('input'));
      await new Promise((resolve) => setTimeout(resolve));
      shown.push(
        [...document.querySelectorAll('.asrs tbody tr')].map((row) =>
          ['td.refined', 'td.paper'].map((cell) => row.querySelector(cell).textContent.replace(/ \(.*/, '')),
        ),
      );
    }
    return shown;
  });
}

/** What the page must show for a file, by the JSON of the command line. A refined ASR is shown to a degree or better. */
function commandLineAsrs(file) {
  const result = JSON.parse(hornscan('analyze', file, '--json').stdout);
  const paper = (asrDeg, censored) => (asrDeg === null ? '–' : `${censored ? 'at least ' : ''}${asrDeg}°`);
  const refined = (asrDeg, open) =>
    expect.toSatisfy(
      (text) => {
        const [, bound, shownDeg] = /^(at least )?([\d.]+)°$/.exec(text) ?? [];
        return asrDeg === null ? text === '–' : !!bound === open && Math.abs(shownDeg - asrDeg) < 1;
      },
      `${open ? 'at least ' : ''}${asrDeg}°`,
    );
  return result.type.map((type, at) =>
    ['Forward', 'Backward'].map((way) =>
      type === 2
        ? ['outage', '–']
        : [
            refined(result.refined[`asr${way}Deg`][at], result.refined[`open${way}`][at]),
            paper(result[`asr${way}Deg`][at], result[`censored${way}`][at]),
          ],
    ),
  );
}

test('opens on the office, computed, and loads neither 3-D nor HDF5', async () => {
  expect(await page.getByLabel('Scenario').inputValue()).toBe('office');
  expect(await readings()).toMatch(
    /1 LOS[^]*Refined ASR[^]*Paper's ASR[^]*Truth\s+forward\s+(?:at least )?\d+°/,
  );
  expect(await page.locator('.regions dt').allInnerTexts()).toContain('What to believe');
  expect(await page.locator('.regions .closed-wedges path').count()).toBe(1);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((url) => /renderer-3d|hdf5/.test(url))).toEqual([]);
  for (const summary of await page.locator('summary').all()) await summary.click();
  await expectAccessible();
  for (const summary of await page.locator('summary').all()) await summary.click();
  await page.evaluate(() => scrollTo(0, 0));
});

test('a ray lights up its peak, and a peak its ray', async () => {
  const [tx, rx] = [await placeOf(page, 'Tx'), await placeOf(page, 'Rx')];
  await page.mouse.move(0.25 * tx.x + 0.75 * rx.x, 0.25 * tx.y + 0.75 * rx.y);
  const peak = page.locator('.d-cir .pointed-peak');
  const caption = await page.locator('.story caption').innerText();
  expect(Number(await peak.getAttribute('data-delay-ns'))).toBeCloseTo(
    Number(/([\d.]+) ns$/.exec(caption)[1]),
    0,
  );
  expect(await page.locator('.pointed-ray').getAttribute('points')).toMatch(/^\S+ \S+$/);

  const echo = await page.locator('.d-cir [data-series="True paths"] path').nth(1).boundingBox();
  await page.mouse.move(echo.x + echo.width / 2, echo.y + echo.height / 2);
  expect(await page.locator('.story').innerText()).toMatch(
    /(?:Reflects off|Bends around|Scatters off) .*−[\d.]+ dB/,
  );
  expect((await page.locator('.pointed-ray').getAttribute('points')).split(' ').length).toBeGreaterThan(2);
});

test('the knob turns the horn, and so does the play button', async () => {
  const [tx, rx] = [await placeOf(page, 'Tx'), await placeOf(page, 'Rx')];
  await page.locator('.knob .grip').hover();
  await page.mouse.down();
  // A quarter turn counter-clockwise from Rx; the screen's y points down.
  await page.mouse.move(tx.x + (rx.y - tx.y) / 2, tx.y - (rx.x - tx.x) / 2, { steps: 3 });
  await page.mouse.up();
  const azimuth = page.getByLabel('Azimuth φ');
  expect(await azimuth.getAttribute('aria-valuetext')).toBe('90°');
  await press('Run scan');
  await expect.poll(async () => Number(await azimuth.inputValue()), { timeout: 20_000 }).toBeGreaterThan(19);
  await press('Pause');
  await azimuth.press('Home');
});

test('rays follow a drag, and the downloaded scenario gives the same ASRs on the command line', async () => {
  const story = page.locator('.story caption');
  const [before, tx] = [await story.innerText(), await placeOf(page, 'Tx')];
  await page.mouse.move(tx.x, tx.y);
  await page.mouse.down();
  await page.mouse.move(tx.x + 17, tx.y + 13, { steps: 4 });
  await expect.poll(() => story.innerText(), { timeout: 30_000 }).not.toBe(before);
  expect(await page.locator('main').getAttribute('data-stage')).toBe('tracing');
  await page.mouse.up();
  await settled(page);
  expect(await placeOf(page, 'Tx')).toEqual({
    x: expect.closeTo(tx.x + 17, -0.3),
    y: expect.closeTo(tx.y + 13, -0.3),
  });

  await page.getByLabel('Similarity level (ASL)').press('ArrowLeft');
  await settled(page);
  expect(await download('Download', 'Scenario (YAML)')).toContain('asl: 0.75');
  expect(hornscan('generate', 'scenario.yaml', '-o', 'dragged.h5')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('error'),
  });
  expect(await shownAsrs()).toEqual(commandLineAsrs('dragged.h5'));
});

test('a shared link opens the same workspace, also on a tablet in the dark', async () => {
  await press('Copy link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const tablet = await openPage(new URL(link).hash, {
    viewport: TABLET,
    colorScheme: 'dark',
    hasTouch: true,
  });
  expect(await readings(tablet)).toBe(await readings());
  expect(await tablet.getByLabel('Azimuth φ').getAttribute('aria-valuetext')).toBe('355°');
  expect(await tablet.evaluate(() => document.documentElement.scrollWidth)).toBe(TABLET.width);
  await expectAccessible(tablet);
  await tablet.context().close();
});

test('the 3-D view draws the rays', async () => {
  await press('3-D');
  const canvas = page.locator('canvas.view-3d');
  await page.waitForFunction(() => document.querySelector('canvas.view-3d')?.width !== 300);
  const before = await canvas.screenshot();
  await page.getByLabel('Azimuth φ').fill('36');
  await expect.poll(async () => before.equals(await canvas.screenshot()), { timeout: 20_000 }).toBe(false);
  await press('Plan');
});

test.each([1, 2, 3, 4, 5, 6, 7])(
  'lesson %i asks, lets the student try, and explains with live numbers',
  async (number) => {
    await page.getByRole('link', { name: `Lesson ${number}:` }).click();
    await page.getByText(`Lesson ${number} of 7`).waitFor();
    await settled(page);
    if ([3, 5].includes(number)) expect(await page.locator('.circle .chart').count()).toBe(0);
    await page.getByRole('radio').first().check();
    await press('Explain');
    const explanation = page.locator('.explanation');
    for (const experiment of await page.locator('.lesson section .tools button').all()) {
      const before = await explanation.innerText();
      await experiment.click();
      await settled(page);
      expect(await explanation.innerText()).not.toBe(before);
    }
    expect(await explanation.innerText()).toMatch(/^(?:You were right|Not quite)/);
    await expectAccessible();
  },
);

test('things are added, moved and removed by keyboard, and a refused move is undone', async () => {
  await press('Add a cabinet');
  const cabinet = page.getByRole('button', { name: /^cabinet 1 at / });
  const before = await placeOf(page, 'cabinet 1');
  await cabinet.press('ArrowUp');
  await settled(page);
  const cabinetAt = await placeOf(page, 'cabinet 1');
  expect(cabinetAt).toEqual({ x: expect.closeTo(before.x), y: expect.toSatisfy((y) => y < before.y) });

  const tx = await placeOf(page, 'Tx');
  await page.mouse.move(tx.x, tx.y);
  await page.mouse.down();
  await page.mouse.move(cabinetAt.x, cabinetAt.y);
  await page.mouse.up();
  expect(await alertText()).toMatch(/inside.*cabinet 1/);
  await settled(page);
  expect(await placeOf(page, 'Tx')).toEqual({ x: expect.closeTo(tx.x), y: expect.closeTo(tx.y) });
  await cabinet.press('Delete');
  await settled(page);
  expect(await cabinet.count()).toBe(0);
});

test('figures, data and the report can be downloaded', async () => {
  expect(await download('Save as SVG: Correlation with other directions')).toMatch(
    /^<svg xmlns.*>Truth<.*>ASL 0.8</,
  );
  expect(await download('Download', 'Report with all figures (HTML)')).toContain('Figure 7.');
  await download('Download', 'Data (HDF5)');
  const shown = JSON.parse(await download('Download', 'Results (JSON)'));
  const { asrForwardDeg, refined } = JSON.parse(hornscan('analyze', 'scan.h5', '--json').stdout);
  expect([shown.asrForwardDeg, shown.refined.asrForwardDeg]).toEqual([asrForwardDeg, refined.asrForwardDeg]);
});

test("a dropped measurement gives the command line's ASRs, and a bad file its message", async () => {
  const measured = referencePath('scans', 'oulu-28ghz.csv');
  await drop(measured);
  expect(await page.locator('.file-name').innerText()).toBe('oulu-28ghz.csv');
  const asrs = await shownAsrs();
  expect(asrs).toEqual(commandLineAsrs(measured));

  writeFileSync(
    join(folder, 'bad.csv'),
    'azimuth_deg,frequency_hz,s21_re,s21_im\n0,1e9,1,0\n0,2e9,<b>x</b>,0\n',
  );
  await drop(join(folder, 'bad.csv'));
  expect(await alertText()).toBe(hornscan('analyze', 'bad.csv').stderr.trim());
  await expectAccessible();
  expect(await shownAsrs()).toEqual(asrs);

  await drop(join(folder, 'dragged.h5'));
  expect(await page.getByLabel('Similarity level (ASL)').getAttribute('aria-valuetext')).toBe('0.75');
});

test('text from a file or a link stays text, and a bad link leaves the page usable', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const scenario = `tx: {position: [0, 0, 1]}\nrx: {position: [3, 0, 1]}\nscene: {objects: [{name: "${markup}", wall: {from: [0, 1], to: [3, 1], top: 2}, material: metal}]}\n`;
  writeFileSync(join(folder, 'named.yaml'), scenario);
  await drop(join(folder, 'named.yaml'));
  expect(await page.locator('.ray select').textContent()).toContain(markup);

  writeFileSync(join(folder, 'typo.yaml'), `${scenario}sweeep: {}\n`);
  await drop(join(folder, 'typo.yaml'));
  expect(await alertText()).toBe(hornscan('trace', 'typo.yaml').stderr.trim());

  await page.goto(`${lab.url}#lesson=${encodeURIComponent(markup)}`);
  await expect.poll(alertText).toContain(markup);
  expect(await page.locator('img[src="x"]').count()).toBe(0);
  await settled(page);

  const fresh = await openPage('#scenario=cut-short');
  expect(await alertText(fresh)).toContain('damaged or cut short');
  expect(await readings(fresh)).toContain('1 LOS');
  await fresh.context().close();
});
