import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { integerIn, LOOPBACK } from '../options/parsers.js';
import { printJson, printLines } from '../terminal/output.js';
import { serveFolder } from '../web/static-server.js';

const DEFAULT_PORT = 8060;

export function define(command: Command): void {
  command
    .option(
      '--port <n>',
      'the port on this computer; 0 takes any free one',
      integerIn(0, 65_535),
      DEFAULT_PORT,
    )
    .option('--json', 'print the address and the folder as JSON')
    .action(async (options: { port: number; json?: boolean }) => {
      const folder = fileURLToPath(new URL('../web', import.meta.url));
      if (!existsSync(join(folder, 'index.html'))) {
        throw new Error(
          `The lab's page is missing from ${folder}.\nRun "npm run build", or install hornscan again.`,
        );
      }
      const server = await serveFolder(folder, options.port);
      const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
      if (options.json) printJson({ url, folder });
      else
        printLines([
          `The lab is at ${url}`,
          `Only this computer can reach it. For a class, copy ${folder} to any static host.`,
          'Press Ctrl+C to stop.',
        ]);
    });
}
