import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { HORNSCAN } from './outside.js';

export interface RunningCommand {
  /** The JSON document with which it says where it listens. */
  readonly printed: unknown;
  /** Ends it as Ctrl-C does, and gives all that it wrote to stderr. */
  readonly stop: () => Promise<string>;
}

/** Starts a command that runs until it is stopped, such as `serve`. It does not outlive this process. */
export async function startCommand(
  args: readonly string[],
  { bin = HORNSCAN, cwd = '.' } = {},
): Promise<RunningCommand> {
  const child = spawn(process.execPath, [bin, ...args, '--json'], { cwd });
  const kill = (): void => void child.kill();
  process.once('exit', kill);
  const ended = Promise.all([text(child.stderr), once(child, 'close')]).then(([stderr]) => {
    process.off('exit', kill);
    return stderr;
  });
  const failed = ended.then((stderr) =>
    Promise.reject(new Error(`hornscan ${args.join(' ')} ended.\n${stderr}`)),
  );
  const [line] = (await Promise.race([once(createInterface(child.stdout), 'line'), failed])) as [string];
  return {
    printed: JSON.parse(line),
    stop() {
      child.kill('SIGINT');
      return ended;
    },
  };
}
