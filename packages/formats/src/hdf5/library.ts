import { InputError, messageOf } from '@hornscan/core';
import type * as H5 from 'h5wasm';
import { damaged } from '../input/input.js';
import { checkGlobalHeaps } from './structure.js';

export type Hdf5Group = H5.Group;
type Hdf5Module = Awaited<typeof H5.ready>;

/** An open file, in the library's own memory: it can reach no file of the user's. */
export interface Hdf5File {
  readonly root: Hdf5Group;
  readonly module: Hdf5Module;
}

interface Library {
  readonly File: typeof H5.File;
  readonly module: Hdf5Module;
}

/** Each failure leaves a part of the library's stack in use; some hundreds exhaust it. */
const FAILURES_PER_INSTANCE = 100;

let filesOpened = 0;
let failures = 0;
let library: Promise<Library> | undefined;

const loadLibrary = (): Promise<Library> => (library ??= start(import('h5wasm')));

async function start(loading: Promise<typeof H5>): Promise<Library> {
  const { File, ready } = await loading;
  const module = await ready;
  // Otherwise a failed read prints a trace and hands back whatever the buffer held.
  module.activate_throwing_error_handler();
  return { File, module };
}

/** Replaces a library that damaged files have worn out, so that they cannot spoil the reading of good ones. */
function noteFailure(error: unknown): void {
  if (++failures % FAILURES_PER_INSTANCE !== 0 && !(error instanceof WebAssembly.RuntimeError)) return;
  try {
    const address = `${import.meta.resolve('h5wasm')}?instance=${failures}`;
    library = start(import(/* @vite-ignore */ address) as Promise<typeof H5>);
  } catch {
    // In a bundled page the library has no address of its own. Loading the page again renews it.
  }
}

/** The bytes of a new file that `fill` has written to. */
export async function createHdf5(fill: (file: Hdf5File) => void): Promise<Uint8Array> {
  const { File, module } = await loadLibrary();
  const name = `/scan-${filesOpened++}.h5`;
  // The 1.8 layout checksums its metadata, and every HDF5 reader in use opens it.
  const root = new File(name, 'w', { libver: 'v108', track_order: true });
  try {
    try {
      fill({ root, module });
    } finally {
      root.close();
    }
    return module.FS.readFile(name);
  } finally {
    module.FS.unlink(name);
  }
}

/** Runs `work` on the open file. The library's complaints become input errors. */
export async function openHdf5<T>(bytes: Uint8Array, work: (file: Hdf5File) => T): Promise<T> {
  checkGlobalHeaps(bytes);
  const { File, module } = await loadLibrary();
  const name = `/scan-${filesOpened++}.h5`;
  module.FS.writeFile(name, bytes);
  try {
    const root = new File(name, 'r');
    try {
      return work({ root, module });
    } finally {
      root.close();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    noteFailure(error);
    throw asInputError(messageOf(error));
  } finally {
    module.FS.unlink(name);
  }
}

function asInputError(trace: string): InputError {
  if (/required filter|filter.*not (?:registered|available)/i.test(trace)) {
    return new InputError(
      'It is compressed with a filter that is not built in, such as LZF or Blosc.',
      'Save it with gzip compression, or with none.',
    );
  }
  if (trace.includes('truncated file')) return damaged('HDF5', 'it was cut short');
  const innermost = [...trace.matchAll(/\(\): (.*)/g)].at(-1)?.[1];
  return damaged('HDF5', (innermost ?? trace).slice(0, 120));
}
