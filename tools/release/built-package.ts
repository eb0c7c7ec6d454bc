import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Argument, Option } from 'commander';
import { startCommand } from '../checks/running-command.js';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly bin: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, string | { readonly types: string; readonly default: string }>>;
  readonly dependencies: Readonly<Record<string, string>>;
}

/** The arguments, split at blanks; with the exit code if that is not 0. */
export type Line = string | readonly [line: string, status: number];

/** What a command accepts, as commander holds it. */
export interface Parser {
  readonly names: readonly string[];
  readonly positionals: readonly Argument[];
  readonly options: readonly Option[];
  readonly commands: readonly Parser[];
}

export interface Run {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly parser: Parser;
}

// Vitest would rewrite the bundles that its own import() loads, which is slow, and not what users run.
const { nativeImport } = createRequire(import.meta.url)(
  './native-import.mjs',
) as typeof import('./native-import.mjs');

const MANY_RUNS = fileURLToPath(new URL('many-runs.mjs', import.meta.url));
const TIMEOUT_MS = 110_000;

/** A package as its users meet it: through the `exports` and `bin` of its package.json alone. */
export class BuiltPackage {
  readonly manifest: Manifest;

  constructor(
    readonly root = '.',
    private readonly dist = 'dist',
  ) {
    this.manifest = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8')) as Manifest;
  }

  /** Where a path of package.json lies. */
  file(path: string): string {
    return resolve(
      this.root,
      path.replace(/^(\.\/)?dist(?=\/)/, () => this.dist),
    );
  }

  /** By the name that a program imports. Only modules have `types`. */
  get entryPoints(): Map<string, { file: string; types?: string }> {
    return new Map(
      Object.entries(this.manifest.exports).map(([subpath, target]) => [
        this.manifest.name + subpath.slice(1),
        typeof target === 'string'
          ? { file: this.file(target) }
          : { file: this.file(target.default), types: this.file(target.types) },
      ]),
    );
  }

  resolve(entryPoint: string): string {
    const found = this.entryPoints.get(entryPoint);
    if (!found) throw new Error(`package.json does not export ${entryPoint}.`);
    return found.file;
  }

  async import<Module>(entryPoint: string): Promise<Module> {
    return (await nativeImport(pathToFileURL(this.resolve(entryPoint)).href)) as Module;
  }

  /** Runs the command in `folder`, once for each line. An exit code other than the line's own is an error. */
  run(folder: string, ...lines: Line[]): Run[] {
    const wanted = lines.map((line) => (typeof line === 'string' ? ([line, 0] as const) : line));
    const given = [MANY_RUNS, this.bin, ...wanted.map(([line]) => line)];
    const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28, timeout: TIMEOUT_MS } as const;
    const runs = JSON.parse(execFileSync(process.execPath, given, options)) as Run[];
    wanted.forEach(([line, code], index) => {
      const { status, stderr } = runs[index];
      if (status !== code) throw new Error(`hornscan ${line} exited with ${status}, not ${code}.\n${stderr}`);
    });
    return runs;
  }

  /** Runs `work` while a command such as `serve` runs, with the JSON document that it printed first. */
  async during<T>(folder: string, line: string, work: (printed: unknown) => T | Promise<T>): Promise<T> {
    const { printed, stop } = await startCommand(line.split(' '), { bin: this.bin, cwd: folder });
    try {
      return await work(printed);
    } finally {
      await stop();
    }
  }

  private get bin(): string {
    return this.file(this.manifest.bin.hornscan);
  }
}

export const CURRENT = new BuiltPackage('.', process.env.HORNSCAN_DIST);
