import { InputError, countOf, decodeText, type Vec3 } from '@hornscan/core';
import { viewOf } from '../binary/bytes.js';
import { linesOf } from '../text/lines.js';
import { quoted } from '../text/number.js';
import { MeshBuilder } from './builder.js';
import {
  EXPORT_AGAIN,
  checkTriangleCount,
  coordinate,
  cutShort,
  fromSingle,
  label,
  reporting,
  type Mesh,
} from './mesh.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** STL, as text or binary. Many binary files start with "solid" too, so the size and the content decide. */
export function readStl(bytes: Uint8Array, fileName: string): Mesh {
  const declared = bytes.length >= HEADER_BYTES ? viewOf(bytes).getUint32(80, true) : undefined;
  if (declared !== undefined && bytes.length === HEADER_BYTES + TRIANGLE_BYTES * declared) {
    return readBinary(bytes, declared, fileName);
  }
  const text = decodeText(bytes);
  return declared !== undefined && text.includes('\0')
    ? readBinary(bytes, declared, fileName)
    : readAscii(text, fileName);
}

function readBinary(bytes: Uint8Array, count: number, fileName: string): Mesh {
  const held = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  if (held !== count) {
    const problem = `${fileName} declares ${countOf(count, 'triangle')}, but has room for ${held.toLocaleString('en-US')}.`;
    throw held < count ? cutShort(problem) : new InputError(problem, 'Export the mesh again.');
  }
  reporting(
    () => fileName,
    () => checkTriangleCount(count),
  );
  const view = viewOf(bytes);
  const builder = new MeshBuilder();
  let triangle = 0;
  const at = (index: number) =>
    fromSingle(view.getFloat32(HEADER_BYTES + TRIANGLE_BYTES * triangle + 4 * index, true));
  reporting(
    () => `${fileName} triangle ${triangle + 1}`,
    () => {
      // The first three numbers are the normal.
      for (; triangle < count; triangle++)
        builder.addFace([3, 6, 9].map((first) => [at(first), at(first + 1), at(first + 2)]));
    },
  );
  return { parts: builder.parts() };
}

/** Each solid is a part. */
function readAscii(text: string, fileName: string): Mesh {
  const builder = new MeshBuilder();
  let corners: Vec3[] = [];
  let lineNumber = 1;
  const read = () => {
    let last = 'endsolid';
    for (const line of linesOf(text)) {
      const [word, ...fields] = line.text.trim().split(/\s+/);
      if (word === '') continue;
      lineNumber = line.number;
      const keyword = word.toLowerCase();
      if (!FOLLOWERS[last].includes(keyword)) {
        throw new InputError(
          `${quoted(word)} stands where ${FOLLOWERS[last].join(' or ')} belongs.`,
          EXPORT_AGAIN,
        );
      }
      last = keyword;
      if (keyword === 'solid') builder.begin({ name: label(fields.join(' ')) });
      else if (keyword === 'outer') corners = [];
      else if (keyword === 'vertex') corners.push(vertex(fields));
      else if (keyword === 'endloop') builder.addFace(corners);
    }
    if (last !== 'endsolid') throw cutShort('The file ends without "endsolid".');
  };
  reporting(() => `${fileName} line ${lineNumber}`, read);
  return { parts: builder.parts() };
}

const FOLLOWERS: Readonly<Record<string, readonly string[]>> = {
  solid: ['facet', 'endsolid'],
  facet: ['outer'],
  outer: ['vertex'],
  vertex: ['vertex', 'endloop'],
  endloop: ['endfacet'],
  endfacet: ['facet', 'endsolid'],
  endsolid: ['solid'],
};

function vertex(fields: readonly string[]): Vec3 {
  if (fields.length === 3) return [coordinate(fields[0]), coordinate(fields[1]), coordinate(fields[2])];
  throw new InputError(
    `A vertex needs x, y and z, but this has ${countOf(fields.length, 'value')}.`,
    EXPORT_AGAIN,
  );
}
