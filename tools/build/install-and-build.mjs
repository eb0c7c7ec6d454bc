// Plain JavaScript without dependencies: it runs before anything is installed.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** @type {unknown} */
const parsed = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = /** @type {Record<'dependencies' | 'devDependencies', object>} */ (parsed);
const workspaces = readdirSync('packages').filter((name) => existsSync(`packages/${name}/package.json`));
const needed = [
  ...Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }),
  ...workspaces.map((name) => `@hornscan/${name}`),
];

if (!needed.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  console.error('Installing the build tools…');
  // A global install from git passes its --global down to us, and a production shell would omit the build tools.
  execSync('npm ci --global=false --include=dev --ignore-scripts --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
}

// Nx rebuilds only what has changed. Its report is of interest only if something fails.
console.error('Building…');
const build = spawnSync('nx run-many -t build --output-style=static', { shell: true, encoding: 'utf8' });
if (build.status !== 0) {
  console.error(build.stdout, build.stderr);
  process.exitCode = 1;
}
