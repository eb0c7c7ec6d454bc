import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { presetScenario } from '@hornscan/scenario';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../files/load-scenario.js';
import { runCli, scratchFolder } from '../testing/run-cli.js';

const LINK = `tx: { position: [0, 0, 2] }
rx: { position: [3, 0, 2] }
propagation: { diffuse: false, diffraction: false }
`;

/** A link over a metal floor, whose mesh lies beside the file that the scenario extends. */
function folderWithFloor() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'rooms'));
  writeFileSync(join(folder, 'rooms/floor.obj'), 'o =1+1\nv -900 -900 0\nv 900 -900 0\nv 0 900 0\nf 1 2 3\n');
  writeFileSync(
    join(folder, 'rooms/base.yaml'),
    `${LINK}scene: { objects: [{ mesh: floor.obj, units: cm, material: metal }] }`,
  );
  writeFileSync(join(folder, 'a.yaml'), Buffer.from('\ufeffextends: rooms\\base.yaml\r\n', 'utf16le'));
  return folder;
}

describe('hornscan trace', () => {
  it('prints the strongest paths', () => {
    const { stdout } = runCli(folderWithFloor(), 'trace', 'a.yaml', '--limit', '1');
    expect(stdout).toContain('2 paths: 1 line of sight, 1 reflected.');
    expect(stdout).toMatch(
      /-77\.6 +10\.01 +3\.000 +0\.0 +0\.0 +180\.0 +0\.0 +LOS\n\n1 weaker path is not shown/,
    );
  });

  it('gives JSON and CSV, in which no text starts a formula', () => {
    const folder = folderWithFloor();
    const { paths } = JSON.parse(runCli(folder, 'trace', 'a.yaml', '--json', '-o', 'paths.csv').stdout);
    expect(Object.keys(paths[1]).join()).toBe(
      'interactions,lengthM,delayNs,aodAzDeg,aodElDeg,aoaAzDeg,aoaElDeg,gainDb,vertices',
    );
    expect(paths[1].lengthM).toBeCloseTo(5, 9);
    expect(readFileSync(join(folder, 'paths.csv'), 'utf8')).toContain(
      ',reflection: =1+1,"[[0,0,2],[1.5,0,0],[3,0,2]]"\n',
    );
  });

  it('takes a link with no path as a result', () => {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'a.yaml'),
      `${LINK}scene: { objects: [{ box: { center: [0, 0, 2], size: [3, 3, 3], hollow: true }, material: metal }] }`,
    );
    expect(runCli(folder, 'trace', 'a.yaml', '-o', 'paths.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('No path'),
    });
    expect(JSON.parse(readFileSync(join(folder, 'paths.json'), 'utf8')).paths).toEqual([]);
  });

  it('does not write over its own scenario', () => {
    expect(runCli(scratchFolder(), 'trace', 'a.json', '-o', './a.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the scenario itself'),
    });
  });
});

describe('hornscan init', () => {
  it('writes a recipe, which other commands pass on to dataset', async () => {
    const folder = scratchFolder();
    expect(runCli(folder, 'init', 'offices').stdout).toContain('hornscan dataset recipe.yaml');
    await expect(loadScenario(join(folder, 'recipe.yaml'))).rejects.toThrow('hornscan dataset');
    await expect(loadScenario('offices')).rejects.toThrow('hornscan dataset');
  });

  it('writes a preset, and replaces a file only when forced', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'scenario.yaml');
    writeFileSync(path, 'mine');
    expect(runCli(folder, 'init', 'corridor')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(path, 'utf8')).toBe('mine');
    expect(runCli(folder, 'init', 'corridor', '--force', '--schema').status).toBe(0);
    expect(await loadScenario(path)).toEqual(presetScenario('corridor'));
    expect(JSON.parse(readFileSync(join(folder, 'scenario.schema.json'), 'utf8')).properties).toHaveProperty(
      'sweep',
    );
  });
});

describe('loadScenario', () => {
  it('names the line of the scenario and the line of the mesh', async () => {
    const folder = folderWithFloor();
    writeFileSync(join(folder, 'rooms/floor.obj'), 'v 0 0 0\nf 1 2 3');
    await expect(loadScenario(join(folder, 'a.yaml'))).rejects.toThrow(
      /base.yaml line 4: scene.objects\[0\].mesh: .*floor.obj line 2: /,
    );
  });

  it('sees a cycle through any spelling of a path', async () => {
    const folder = folderWithFloor();
    writeFileSync(join(folder, 'rooms/base.yaml'), 'extends: ../rooms/../a.yaml');
    await expect(loadScenario(`${folder}/./a.yaml`)).rejects.toThrow('extend each other');
  });

  it('inlines a measured pattern', async () => {
    const folder = scratchFolder();
    const rows = [-45, 0, 45].flatMap((elevation) =>
      [-90, -45, 0, 45, 90].map((azimuth) => `${azimuth},${elevation},${azimuth || elevation ? -5 : 3}`),
    );
    writeFileSync(join(folder, 'p.csv'), `azimuth_deg,elevation_deg,gain_dbi\n${rows.join('\n')}`);
    writeFileSync(join(folder, 'a.yaml'), 'extends: corridor\ntx: { antenna: { file: p.csv } }');
    expect((await loadScenario(join(folder, 'a.yaml'))).tx.antenna).toMatchObject({
      type: 'measured',
      pattern: { elevationDeg: [-45, 0, 45] },
    });
  });

  it('suggests a preset for a name that is no file', async () => {
    await expect(loadScenario('ofice')).rejects.toThrow('Did you mean "office"?');
  });
});
