import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { unzipSync } from 'fflate';
import h5wasm, { Dataset, Group } from 'h5wasm/node';
import { matNames } from './mat-names.js';

/** The names in a written file, found without hornscan's readers, which might follow a renaming. */
export async function namesIn(path: string): Promise<string[]> {
  switch (extname(path)) {
    case '.h5': {
      await h5wasm.ready;
      const file = new h5wasm.File(path, 'r');
      const names = hdf5Names(file, '');
      file.close();
      return names;
    }
    case '.mat':
      return matNames(readFileSync(path));
    case '.npz':
    case '.zip':
      return Object.keys(unzipSync(readFileSync(path)));
    default:
      return readFileSync(path, 'utf8').split(/\r?\n/, 1)[0].split(/[,\t]/);
  }
}

function hdf5Names(group: Group, at: string): string[] {
  const members = group.keys().flatMap((name) => {
    const member = group.get(name);
    if (member instanceof Group) return hdf5Names(member, `${at}${name}/`);
    return member instanceof Dataset ? [`${at}${name} (${member.shape?.length ?? 0}-D)`] : [];
  });
  return [...members, ...Object.keys(group.attrs).map((name) => `${at}${name} (attribute)`)];
}
