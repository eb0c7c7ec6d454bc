import { InputError, countOf, decodeText } from '@hornscan/core';
import { viewOf } from '../binary/bytes.js';
import { linesOf } from '../text/lines.js';
import { MeshBuilder, vertexOf } from './builder.js';
import {
  EXPORT_AGAIN,
  checkTriangleCount,
  coordinate,
  cutShort,
  fromSingle,
  reporting,
  type Mesh,
} from './mesh.js';
import {
  PLY_TYPE_BYTES,
  readPlyHeader,
  type PlyElement,
  type PlyHeader,
  type PlyType,
} from './ply-header.js';

const LONGEST_HEADER_BYTES = 65_536;
const AXES = ['x', 'y', 'z'];
const CORNER_LISTS = ['vertex_indices', 'vertex_index'];

/** The values after the header, one record of an element at a time. */
interface Records {
  begin(element: PlyElement, index: number): void;
  /** A value that is not `needed` is passed over unchecked. */
  next(type: PlyType, needed: boolean): number;
  end(): void;
  /** Refuses anything that is left. */
  finish(): void;
  place(): string;
}

/** The Stanford polygon format, as text or binary of either byte order. It is one part, with no name. */
export function readPly(bytes: Uint8Array, fileName: string): Mesh {
  // One character for each byte, so that the header's length is the body's offset.
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER_BYTES));
  const isBinary = /^format\s+binary/im.test(head);
  const text = isBinary ? head : decodeText(bytes);
  const header = readPlyHeader(text, fileName);
  const records =
    header.format === 'ascii'
      ? textRecords(text, header, fileName)
      : binaryRecords(bytes, head, header, fileName);
  reporting(
    () => fileName,
    () => checkElements(header.elements),
  );
  const builder = new MeshBuilder();
  const vertices: number[] = [];
  const read = () => {
    for (const element of header.elements.filter(({ properties }) => properties.length > 0)) {
      for (let index = 0; index < element.count; index++) {
        const values = readRecord(records, element, index);
        if (element.name === 'vertex') vertices.push(...values);
        else if (element.name === 'face') builder.addFace(values.map((corner) => vertexOf(vertices, corner)));
      }
    }
    records.finish();
  };
  reporting(() => records.place(), read);
  return { parts: builder.parts() };
}

function checkElements(elements: readonly PlyElement[]): void {
  const [vertex, face] = ['vertex', 'face'].map((wanted) => elements.find(({ name }) => name === wanted));
  if (
    !vertex ||
    !AXES.every((axis) => vertex.properties.some(({ name, countType }) => name === axis && !countType))
  ) {
    throw new InputError('The header declares no vertices with x, y and z.', EXPORT_AGAIN);
  }
  if (
    !face?.count ||
    !face.properties.some(({ name, countType }) => CORNER_LISTS.includes(name) && countType)
  ) {
    throw new InputError(
      'The header declares no faces.',
      'If it is a point cloud or triangle strips, turn it into triangles first.',
    );
  }
  checkTriangleCount(face.count);
}

/** A vertex's coordinates, a face's corners, or nothing. */
function readRecord(records: Records, element: PlyElement, index: number): number[] {
  const values: number[] = [];
  records.begin(element, index);
  for (const { name, type, countType } of element.properties) {
    if (countType) {
      const needed = element.name === 'face' && CORNER_LISTS.includes(name);
      for (let left = records.next(countType, true); left > 0; left--) {
        const value = records.next(type, needed);
        if (needed) values.push(value);
      }
    } else {
      const axis = element.name === 'vertex' ? AXES.indexOf(name) : -1;
      const value = records.next(type, axis >= 0);
      if (axis >= 0) values[axis] = value;
    }
  }
  records.end();
  return values;
}

function textRecords(text: string, header: PlyHeader, fileName: string): Records {
  const lines = linesOf(text);
  let lineNumber = 0;
  let fields: string[] = [];
  let used = 0;
  const advance = (): boolean => {
    for (let line = lines.next().value; line; line = lines.next().value) {
      lineNumber = line.number;
      fields = line.text.trim().split(/\s+/);
      if (lineNumber > header.lines && fields[0] !== '') return true;
    }
    return false;
  };
  const miscount = () =>
    new InputError(
      `This line has ${countOf(fields.length, 'value')}, which does not fit the header.`,
      "Check the header's counts, or export the mesh again.",
    );
  return {
    begin({ name, count }, index) {
      used = 0;
      if (!advance()) throw cutShort(`The file ends after ${index} of its ${count} ${name} lines.`);
    },
    next(_, needed) {
      if (used === fields.length) throw miscount();
      const field = fields[used++];
      return needed ? coordinate(field) : 0;
    },
    end() {
      if (used < fields.length) throw miscount();
    },
    finish() {
      if (advance()) throw new InputError('There are more lines than the header declares.', EXPORT_AGAIN);
    },
    place: () => `${fileName} line ${lineNumber}`,
  };
}

function binaryRecords(bytes: Uint8Array, head: string, { format }: PlyHeader, fileName: string): Records {
  const view = viewOf(bytes);
  const ending = /^[ \t]*end_header[ \t]*\r?\n/im.exec(head);
  let offset = ending ? ending.index + ending[0].length : bytes.length;
  let record = { name: '', index: 0 };
  return {
    begin({ name }, index) {
      record = { name, index };
    },
    next(type, needed) {
      offset += PLY_TYPE_BYTES[type];
      if (offset > bytes.length) throw cutShort('The file ends here.');
      if (!needed) return 0;
      const value = view[`get${type}`](offset - PLY_TYPE_BYTES[type], format === 'binary_little_endian');
      return type === 'Float32' || !Number.isFinite(value) ? fromSingle(value) : value + 0;
    },
    end: () => undefined,
    finish() {
      // Some writers end with a line break.
      if (bytes.length - offset > 2)
        throw new InputError('More data follows than the header declares.', EXPORT_AGAIN);
    },
    place: () => `${fileName} ${record.name} ${record.index + 1}`,
  };
}
