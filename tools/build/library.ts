/** Builds the library entry points, their declarations and the scenario's JSON Schema. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { scenarioJsonSchema } from '@hornscan/scenario';
import { build } from 'esbuild';
import { INSTALLED_LIBRARIES, PORTABLE_BUNDLE } from './bundle-options.js';
import { writeLicences } from './licences.js';

const ENTRY_POINTS = 'packages/library/src/*.ts';
const LIBRARY = 'dist/lib';
const TYPES = 'dist/types';
const { resolve } = createRequire(import.meta.url);

/** The workspaces are not installed with the package, so declarations must reach each other by path. */
function linkDeclaration(file: string): void {
  const linked = readFileSync(file, 'utf8').replace(/(?<=['"])@hornscan\/[\w/-]+(?=['"])/g, (name) => {
    const target = join(TYPES, relative('packages', resolve(name))).replace(/\.ts$/, '.js');
    return `./${relative(dirname(file), target).replaceAll(sep, '/')}`;
  });
  writeFileSync(file, linked);
}

for (const folder of [LIBRARY, TYPES]) rmSync(folder, { recursive: true, force: true });

const { metafile } = await build({
  ...PORTABLE_BUNDLE,
  entryPoints: [ENTRY_POINTS],
  outdir: LIBRARY,
  platform: 'neutral',
  // Papa Parse asks for this only in its Node stream mode, which we do not use.
  external: [...INSTALLED_LIBRARIES, 'stream'],
  splitting: true,
  metafile: true,
});
writeLicences(Object.keys(metafile.inputs), LIBRARY);

execFileSync(
  process.execPath,
  [resolve('typescript/bin/tsc'), '-p', 'tools/config/tsconfig.declarations.json'],
  {
    stdio: 'inherit',
  },
);
for (const name of readdirSync(TYPES, { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.d.ts')) linkDeclaration(join(TYPES, name));
}

writeFileSync('dist/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
