import { hasSignature, viewOf } from '../binary/bytes.js';
import { damaged } from '../input/input.js';

const HEAP_SIGNATURE = 'GCOL\x01';
/** Of a heap and of each object in it, with 8-byte lengths. */
const HEADER_BYTES = 16;

/** The superblock may follow a user block, as in MATLAB's files. */
function superblockOffset(bytes: Uint8Array): number | undefined {
  for (let offset = 0; offset < bytes.length; offset = 2 * offset || 512) {
    if (hasSignature(bytes, '\x89HDF\r\n\x1a\n', offset)) return offset;
  }
  return undefined;
}

export const isHdf5 = (bytes: Uint8Array): boolean => superblockOffset(bytes) !== undefined;

/**
 * Strings lie in global heaps, which have no checksum in any version of the format. The library steps through a heap
 * by its objects' sizes, and never returns if damage has made one zero. So the heaps are walked here first.
 */
export function checkGlobalHeaps(bytes: Uint8Array): void {
  const superblock = superblockOffset(bytes) ?? 0;
  const lengthBytes = bytes[superblock + (bytes[superblock + 8] < 2 ? 14 : 10)];
  if (lengthBytes !== 8) return;
  const first = HEAP_SIGNATURE.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    // Measured data holds these five bytes by chance now and then, but then no plausible size follows.
    if (!hasSignature(bytes, HEAP_SIGNATURE, at) || at + HEADER_BYTES > bytes.length) continue;
    const end = at + viewOf(bytes).getUint32(at + 8, true);
    if (end <= bytes.length && !isWholeHeap(bytes.subarray(at, end)))
      throw damaged('HDF5', 'its store of strings is broken');
  }
}

function isWholeHeap(heap: Uint8Array): boolean {
  const view = viewOf(heap);
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= heap.length;) {
    const size = Number(view.getBigUint64(at + 8, true));
    // Object 0 is the free space, and its size includes its header.
    const step = view.getUint16(at, true) === 0 ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
    if (step < HEADER_BYTES || at + step > heap.length) return false;
    at += step;
  }
  return true;
}
