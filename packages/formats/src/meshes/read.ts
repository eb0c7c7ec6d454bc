import { InputError, decodeText, messageOf } from '@hornscan/core';
import { unzipSync } from 'fflate';
import { hasSignature } from '../binary/bytes.js';
import { baseName, extensionOf } from '../input/input.js';
import { checkBytes } from '../input/limits.js';
import { readAmf } from './amf.js';
import { MESH_LIMITS, cutShort, label, type Mesh } from './mesh.js';
import { readObj } from './obj.js';
import { readPly } from './ply.js';
import { readSionna } from './sionna.js';
import { readStl } from './stl.js';
import { readXml } from './xml.js';

/** Opens a file that a Sionna scene names, relative to the scene. `fileName` is for messages. */
export type OpenBeside = (path: string) => { readonly bytes: Uint8Array; readonly fileName: string };

const READERS = {
  obj: (bytes: Uint8Array, fileName: string) => readObj(decodeText(bytes), fileName),
  ply: readPly,
  stl: readStl,
};

/** Reads OBJ, PLY, STL, AMF or a Sionna scene, by the file's extension. A fault names the file and the line. */
export function readMesh(bytes: Uint8Array, fileName: string, openBeside?: OpenBeside): Mesh {
  checkBytes(fileName, bytes.length, MESH_LIMITS.bytes);
  const mesh = readByExtension(bytes, fileName, openBeside);
  if (mesh.parts.length === 0)
    throw new InputError(`${fileName} holds no faces.`, 'Export its surfaces, not only points or lines.');
  return { source: label(baseName(fileName.replaceAll('\\', '/'))), ...mesh };
}

function readByExtension(bytes: Uint8Array, fileName: string, openBeside: OpenBeside | undefined): Mesh {
  const extension = extensionOf(fileName);
  if (extension === 'obj' || extension === 'ply' || extension === 'stl')
    return READERS[extension](bytes, fileName);
  if (extension !== 'amf' && extension !== 'xml') {
    throw new InputError(
      `${fileName} is not a kind of mesh that can be read.`,
      'Export it as .obj, .ply, .stl or .amf, or as a Sionna scene (.xml).',
    );
  }
  const file = readXml(hasSignature(bytes, 'PK') ? unzipAmf(bytes, fileName) : bytes, fileName);
  if (file.root.tag === 'amf') return readAmf(file);
  if (file.root.tag !== 'scene') {
    throw new InputError(
      `${fileName} is neither AMF nor a Sionna scene.`,
      'Its outermost element must be <amf> or <scene>.',
    );
  }
  return readSionna(file, (path, type) => {
    if (!openBeside)
      throw new InputError(
        'The file that this shape names cannot be opened from here.',
        'Use the hornscan command.',
      );
    const beside = openBeside(path);
    checkBytes(beside.fileName, beside.bytes.length, MESH_LIMITS.bytes);
    return READERS[type](beside.bytes, beside.fileName);
  });
}

/** CAD programs may save AMF as a zip of one file, under the same extension. */
function unzipAmf(bytes: Uint8Array, fileName: string): Uint8Array {
  let found = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    if (!/\.(amf|xml)$/i.test(name) || found++ > 0) return false;
    checkBytes(`${fileName}, unpacked,`, originalSize, MESH_LIMITS.xmlBytes);
    return true;
  };
  try {
    const content = Object.values(unzipSync(bytes, { filter })).at(0);
    if (content) return content;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : cutShort(`${fileName} cannot be unzipped: ${messageOf(error)}.`);
  }
  throw new InputError(`${fileName} is a zip with no AMF file in it.`, 'Export it again.');
}
