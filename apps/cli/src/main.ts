#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { COMMANDS } from './command-table.js';
import { exitCodeOf } from './terminal/failure.js';

const program = new Command('hornscan')
  .description('Simulate and analyse directional mmWave channel sounding.')
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

// A reader such as `head` may close the pipe early; that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : exitCodeOf(error));
});

try {
  // Only the command that was named is loaded, which keeps start-up short.
  const named = process.argv.slice(2, 4);
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    if (named.includes(name)) (await load()).define(command);
  }
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
