import { sum } from '@hornscan/core';
import { BENCH_LIMITS } from '../device/limits.js';
import { ScpiError } from '../scpi/errors.js';

/** The VNA's disk. A path is only a key: nothing here touches the host's files. */
export class MemoryDisk {
  private readonly files = new Map<string, { readonly path: string; readonly content: string }>();

  get paths(): string[] {
    return Array.from(this.files.values(), ({ path }) => path);
  }

  write(path: string, content: string): void {
    const key = keyOf(path);
    const others = [...this.files].filter(([otherKey]) => otherKey !== key);
    const usedBytes = content.length + sum(others.map(([, file]) => file.content.length));
    if (others.length >= BENCH_LIMITS.files || usedBytes > BENCH_LIMITS.diskBytes)
      throw new ScpiError('mediaFull');
    this.files.set(key, { path, content });
  }

  read(path: string): string {
    const file = this.files.get(keyOf(path));
    if (!file) throw new ScpiError('fileNotFound');
    return file.content;
  }

  delete(path: string): void {
    if (!this.files.delete(keyOf(path))) throw new ScpiError('fileNotFound');
  }
}

/** As on Windows, case and the kind of slash do not matter. */
function keyOf(path: string): string {
  if (path.trim() === '') throw new ScpiError('fileName');
  return path.toLowerCase().replaceAll('\\', '/');
}
