import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { BuiltPackage } from '../built-package.js';
import type { FormatsModule } from './library.js';

/** JSON has no typed arrays, NaN or infinities. */
function plain(_key: string, value: unknown): unknown {
  if (value instanceof Float64Array) return [...value];
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** All that the library reads from a file or a folder, as JSON data. */
export async function openRecording(built: BuiltPackage, path: string, options?: object): Promise<object> {
  const { fileFromBytes, readRecording } = await built.import<FormatsModule>('hornscan/formats');
  const paths = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  const files = paths.map((file) => fileFromBytes(file, readFileSync(file)));
  const { recording, warnings } = await readRecording(files, options);
  const scenario: unknown = recording.scenario && JSON.parse(recording.scenario);
  return JSON.parse(JSON.stringify({ ...recording, scenario, warnings }, plain)) as object;
}

/** Every campaign of a recorded release, and every sample of its datasets, by its path in the release's folder. */
export async function openStored(built: BuiltPackage, release: string): Promise<Record<string, object>> {
  const opened: Record<string, object> = {};
  for (const name of readdirSync(join(release, 'campaigns')))
    opened[`campaigns/${name}`] = await openRecording(built, join(release, 'campaigns', name));
  for (const name of readdirSync(join(release, 'datasets'))) {
    const folder = join(release, 'datasets', name);
    for (const row of readFileSync(join(folder, 'index.csv'), 'utf8').trim().split('\n').slice(1)) {
      const [sample, shard] = row.split(',');
      const at = `datasets/${name} sample ${sample}`;
      const read = (variable?: string): Promise<object> =>
        openRecording(built, join(folder, shard), { sample: Number(sample), variable });
      opened[at] = await read();
      opened[`${at} s21_ideal`] = await read('s21_ideal');
    }
  }
  return opened;
}
