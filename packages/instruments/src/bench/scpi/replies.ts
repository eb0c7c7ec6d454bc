import { concatBytes } from '@hornscan/core';
import { latin1Bytes } from '../device/latin1.js';

export type Reply = string | Uint8Array;

export function bytesOf(reply: Reply): Uint8Array {
  return typeof reply === 'string' ? latin1Bytes(reply) : reply;
}

/** `+5.90000000000E+010`. What is not finite gets SCPI's stand-ins. */
export function realReply(value: number): string {
  const finite = Number.isFinite(value) ? value : Number.isNaN(value) ? 9.91e37 : Math.sign(value) * 9.9e37;
  const [mantissa, exponent] = finite.toExponential(11).split('e');
  return `${finite < 0 ? '' : '+'}${mantissa}E${exponent[0]}${exponent.slice(1).padStart(3, '0')}`;
}

export function integerReply(value: number): string {
  return `${value < 0 ? '' : '+'}${value}`;
}

export function stringReply(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** IEEE 488.2's definite-length block. */
export function blockReply(data: Uint8Array): Uint8Array {
  const length = String(data.length);
  return concatBytes([latin1Bytes(`#${length.length}${length}`), data]);
}

export interface DataFormat {
  /** 0 for text. */
  readonly bits: 0 | 32 | 64;
  readonly littleEndian: boolean;
}

export const ASCII_FORMAT: DataFormat = { bits: 0, littleEndian: false };

export function arrayReply(values: Float64Array, { bits, littleEndian }: DataFormat): Reply {
  if (bits === 0) return Array.from(values, realReply).join(',');
  const view = new DataView(new ArrayBuffer((values.length * bits) / 8));
  values.forEach((value, index) => {
    if (bits === 32) view.setFloat32(4 * index, value, littleEndian);
    else view.setFloat64(8 * index, value, littleEndian);
  });
  return blockReply(new Uint8Array(view.buffer));
}

export function numberList(numbers: Iterable<number>, whenEmpty = 'EMPTY'): string {
  return stringReply([...numbers].sort((a, b) => a - b).join(',') || whenEmpty);
}
