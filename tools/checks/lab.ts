/** Serves the built lab with `hornscan web`, and opens it in Chromium. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { startCommand } from './running-command.js';

const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  // WebGL in software for the 3-D view, and plain drawing for the rest.
  '--disable-gpu',
  '--enable-unsafe-swiftshader',
];

export const DESKTOP = { width: 1440, height: 900 };
export const TABLET = { width: 820, height: 1180 };

export interface Lab {
  readonly url: string;
  /** The built folder that is served. */
  readonly folder: string;
  readonly browser: Browser;
  close(): Promise<void>;
}

function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.HORNSCAN_CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!found) throw new Error('Install Chromium, or name it in HORNSCAN_CHROMIUM.');
  return found;
}

export async function startLab(): Promise<Lab> {
  const executablePath = findChromium();
  const server = await startCommand(['web', '--port', '0']);
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const close = async (): Promise<void> => {
    await browser.close();
    await server.stop();
  };
  return { ...(server.printed as Pick<Lab, 'url' | 'folder'>), browser, close };
}

/** Waits until the page has no work left. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('main[data-stage="ready"]', { timeout: 90_000 });
  await page.waitForSelector('.status:empty', { state: 'attached', timeout: 90_000 });
}

/** The middle of something on the plan, by the name that a screen reader gives it. */
export async function placeOf(page: Page, name: string): Promise<{ x: number; y: number }> {
  const box = await page.getByRole('button', { name: new RegExp(`^${name} at `) }).boundingBox();
  if (!box) throw new Error(`${name} is not on the plan.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
