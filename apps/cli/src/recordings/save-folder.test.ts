import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { complexArray } from '@hornscan/core';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/run-cli.js';
import { saveFolder } from './save-folder.js';
import { saveRecording } from './save.js';

const scanAt = (...angles: number[]) => ({
  scan: {
    azimuthDeg: Float64Array.from(angles),
    frequencyHz: Float64Array.of(60e9),
    s21: complexArray(angles.length),
  },
});

test("a new scan replaces our earlier one, and leaves the user's files", async () => {
  const folder = join(scratchFolder(), 'scan');
  await saveRecording(folder, scanAt(0, 5, 5));
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  await saveRecording(folder, scanAt(0, -7.5));
  expect(readdirSync(folder).sort()).toEqual(['az_-007.5.s2p', 'az_000.s2p', 'notes.txt']);
});

test("a folder of other people's sweeps is refused", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'az_000.s2p'), 'measured');
  await expect(saveRecording(`${folder}/`, scanAt(0, 5))).rejects.toThrow(
    'did not write, such as az_000.s2p',
  );
  expect(readFileSync(join(folder, 'az_000.s2p'), 'utf8')).toBe('measured');
});

test('a failure while writing leaves no new folder', async () => {
  const parent = scratchFolder();
  const broken = { name: 'b', bytes: (): Uint8Array => new Uint8Array(-1) };
  await expect(
    saveFolder(join(parent, 'scan'), [{ name: 'a', bytes: () => new Uint8Array(1) }, broken]),
  ).rejects.toThrow();
  expect(readdirSync(parent)).toEqual([]);
});

test('a failure while exchanging puts the earlier scan back', async () => {
  const folder = join(scratchFolder(), 'scan');
  await saveRecording(folder, scanAt(0, 5));
  mkdirSync(join(folder, 'az_020.s2p'));
  await expect(saveRecording(folder, scanAt(10, 20))).rejects.toThrow();
  expect(readdirSync(folder).sort()).toEqual(['az_000.s2p', 'az_005.s2p', 'az_020.s2p']);
});
