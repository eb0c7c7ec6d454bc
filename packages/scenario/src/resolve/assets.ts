import { atKey, copySection, placeOf, put } from '../document/places.js';
import { isSection, type Section } from '../document/section.js';

/** Opens the files that a scenario names. `from` is the name of the scenario file that names them. */
export interface ScenarioAssets {
  /** Another scenario, for `extends`. One file must always get the same `fileName`, so that a cycle shows. */
  scenario(path: string, from: string): { readonly text: string; readonly fileName: string };
  /** A mesh, in the form in which a scenario inlines it. */
  mesh(path: string, from: string): unknown;
  /** An antenna's pattern, in the form in which a scenario inlines it. */
  pattern(path: string, from: string): unknown;
}

/** Replaces the names of meshes and patterns in one file's data by their content. */
export function inlineFiles(data: Section, from: string, assets: ScenarioAssets): Section {
  const inlined = copySection(data);
  if (isSection(data.scene)) {
    const scene = (inlined.scene = copySection(data.scene));
    for (const key of ['objects', 'add']) {
      const list = scene[key];
      if (Array.isArray(list)) scene[key] = inlineMeshes(list, key, (path) => assets.mesh(path, from));
    }
  }
  for (const end of ['tx', 'rx']) {
    const terminal = data[end];
    if (!isSection(terminal) || !isSection(terminal.antenna) || typeof terminal.antenna.file !== 'string')
      continue;
    const { file } = terminal.antenna;
    const antenna = copySection(terminal.antenna, ['file']);
    const pattern = atKey([end, 'antenna', 'file'], () => assets.pattern(file, from));
    put(antenna, 'pattern', pattern, placeOf(terminal.antenna, 'file'));
    inlined[end] = Object.assign(copySection(terminal), { antenna });
  }
  return inlined;
}

function inlineMeshes(objects: readonly unknown[], key: string, open: (path: string) => unknown): unknown[] {
  const inlined: unknown[] = [];
  objects.forEach((object, index) => {
    let entry = object;
    if (isSection(object) && typeof object.mesh === 'string') {
      const path = object.mesh;
      entry = Object.assign(copySection(object), {
        mesh: atKey(['scene', key, index, 'mesh'], () => open(path)),
      });
    }
    put(inlined, index, entry, placeOf(objects, index));
  });
  return inlined;
}
