import { crc32 } from '@hornscan/core';
import { zlibSync } from 'fflate';

/** An image of palette indices, row by row from the top. Index 0 is transparent. */
export interface IndexedImage {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
  /** Red, green and blue of each index. */
  readonly palette: Uint8Array;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [BIT_DEPTH, INDEXED_COLOUR] = [8, 3];

/** The image as a PNG in a data URL. It needs no canvas, so it works in Node too. */
export function pngDataUrl({ width, height, indices, palette }: IndexedImage): string {
  // Each row starts with its filter type, 0 for none.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++) {
    rows.set(indices.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  }
  const bytes = [
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(width), ...bigEndian(height), BIT_DEPTH, INDEXED_COLOUR, 0, 0, 0]),
    ...chunk('PLTE', palette),
    ...chunk('tRNS', [0]),
    ...chunk('IDAT', zlibSync(rows, { level: 4 })),
    ...chunk('IEND', []),
  ];
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...Array.from(type, (letter) => letter.charCodeAt(0)), ...data];
  return [...bigEndian(body.length - type.length), ...body, ...bigEndian(crc32(Uint8Array.from(body)))];
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
