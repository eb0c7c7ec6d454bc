import { complexRow, type Scan } from '@hornscan/core';
import { storedNotes } from '../labels/notes.js';
import { exactText } from '../text/number.js';

export const NOTE_PREFIX = '! hornscan: ';
export const MANIFEST_NAME = 'hornscan-manifest.csv';
const SIGNATURE = '! Written by hornscan.';
const TWO_PORT_ORDER = ['S11', 'S21', 'S12', 'S22'];

/** One direction as a version 1 two-port file. */
export function touchstoneText(scan: Scan, direction: number): string {
  const { re, im } = complexRow(scan.s21, direction, scan.frequencyHz.length);
  const term = TWO_PORT_ORDER.find((name) => name === scan.notes?.parameter) ?? 'S21';
  const before = ' 0 0'.repeat(TWO_PORT_ORDER.indexOf(term));
  const after = ' 0 0'.repeat(3 - TWO_PORT_ORDER.indexOf(term));
  const notes = [...storedNotes(scan.notes), ['stored_as', term]];
  return [
    `${SIGNATURE} Only ${term} holds data; the other terms are zero.`,
    ...notes.map(([name, value]) => `${NOTE_PREFIX}${name} = ${String(value).replace(/\s/g, ' ')}`),
    '# Hz S RI R 50',
    ...Array.from(
      scan.frequencyHz,
      (hz, k) => `${hz}${before} ${exactText(re[k])} ${exactText(im[k])}${after}`,
    ),
    '',
  ].join('\n');
}

/** A name for each direction: az_045.s2p, az_-007.5.s2p, and az_045_repeat2.s2p for a second sweep there. */
export function touchstoneNames(azimuthDeg: Float64Array): string[] {
  const counts = new Map<string, number>();
  return Array.from(azimuthDeg, (angleDeg) => {
    const digits = String(Math.abs(angleDeg));
    const padded = (digits.includes('e') ? '0' : digits).replace(/^\d+/, (whole) => whole.padStart(3, '0'));
    const stem = `az_${angleDeg < 0 ? '-' : ''}${padded}`;
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    return `${stem}${count > 1 ? `_repeat${count}` : ''}.s2p`;
  });
}

/** Only for a scan whose names cannot tell all: a lone sweep, repeats, or an angle too small to spell out. */
export function manifestText(azimuthDeg: Float64Array, names: readonly string[]): string | undefined {
  const isUntold = (name: string, index: number): boolean =>
    name.includes('repeat') || String(azimuthDeg[index]).includes('e');
  if (names.length > 1 && !names.some(isUntold)) return undefined;
  return ['file,azimuth_deg', ...names.map((name, index) => `${name},${azimuthDeg[index]}`), ''].join('\n');
}

/** Whether a file of this name and beginning came from us, so that a new scan may take its place. */
export function isWrittenTouchstoneFile(name: string, beginning: string): boolean {
  return (
    name === MANIFEST_NAME ||
    (/^az_-?[\d.]+(?:_repeat\d+)?\.s2p$/.test(name) && beginning.startsWith(SIGNATURE))
  );
}
