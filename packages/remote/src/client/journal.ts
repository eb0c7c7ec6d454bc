import { createReadStream, existsSync } from 'node:fs';
import { mkdir, open, rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { countOf, InputError, type ComplexArray } from '@hornscan/core';
import type { SweepSettings } from '@hornscan/instruments';

/** Sweeps may be joined into one scan only if all this is the same. */
interface ScanPlan {
  /** The VNA's reply to `*IDN?`. */
  readonly analyser: string;
  readonly sweep: SweepSettings;
  readonly azimuthDeg: readonly number[];
}

/** As the journal has them: `source` is the signal generator. */
export type RfSwitch = 'vna' | 'source';

interface JournalEntry {
  readonly plan?: Partial<ScanPlan>;
  readonly turnedOn?: RfSwitch;
  readonly direction?: number;
  readonly re?: readonly number[];
  readonly im?: readonly number[];
}

const PLAN_PARTS = {
  analyser: 'on another VNA',
  sweep: 'with another sweep',
  azimuthDeg: 'at other angles',
};

/** A scan's progress on disk, one line of JSON for each step. A line that a crash cut short is dropped. */
export class Journal {
  readonly finished = new Map<number, ComplexArray>();
  /** RF that this scan turned on, in this run or one that crashed. */
  readonly turnedOn = new Set<RfSwitch>();
  private plan: Partial<ScanPlan> | undefined;
  private soundBytes = 0;
  private file: FileHandle | undefined;

  private constructor(readonly path: string) {}

  static async read(path: string): Promise<Journal> {
    const journal = new Journal(path);
    if (!existsSync(path)) return journal;
    let unfinished = '';
    let lineNumber = 0;
    for await (const chunk of createReadStream(path, 'latin1') as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      for (const line of lines) journal.replay(line, ++lineNumber);
    }
    return journal;
  }

  /** Goes on from the finished sweeps, if they belong to this plan. */
  async begin(plan: ScanPlan): Promise<void> {
    const parts = Object.keys(PLAN_PARTS) as (keyof ScanPlan)[];
    const changed = parts.find((part) => JSON.stringify(this.plan?.[part]) !== JSON.stringify(plan[part]));
    if (changed && this.finished.size > 0) {
      throw new InputError(
        `${this.path} holds ${countOf(this.finished.size, 'sweep')} of a scan ${PLAN_PARTS[changed]}.`,
        'Run the earlier command to finish that scan, choose another output, or delete that file to start again.',
      );
    }
    await mkdir(dirname(this.path), { recursive: true });
    // Not in append mode, in which Windows cannot truncate.
    this.file = await open(this.path, existsSync(this.path) ? 'r+' : 'w');
    await this.file.truncate(this.soundBytes);
    if (changed) await this.append({ plan });
  }

  async recordRfOn(name: RfSwitch): Promise<void> {
    if (!this.turnedOn.has(name)) await this.append({ turnedOn: name });
    this.turnedOn.add(name);
  }

  /** Resolves once the sweep is on the disk. */
  async recordSweep(direction: number, s21: ComplexArray): Promise<void> {
    await this.append({ direction, re: [...s21.re], im: [...s21.im] });
    this.finished.set(direction, s21);
  }

  async close(): Promise<void> {
    await this.file?.close();
    this.file = undefined;
  }

  async remove(): Promise<void> {
    await this.close();
    await rm(this.path, { force: true });
  }

  private async append(entry: JournalEntry): Promise<void> {
    if (!this.file) throw new Error('The journal is not open.');
    const line = Buffer.from(`${JSON.stringify(entry)}\n`);
    for (let written = 0; written < line.length;) {
      written += (await this.file.write(line, written, undefined, this.soundBytes + written)).bytesWritten;
    }
    await this.file.datasync();
    this.soundBytes += line.length;
  }

  private replay(line: string, lineNumber: number): void {
    const { plan, turnedOn, direction, re, im } = parseEntry(line);
    const isTrace = (part: unknown): part is number[] =>
      Array.isArray(part) && part.length === this.plan?.sweep?.points && part.every(Number.isFinite);
    if (plan && this.finished.size === 0) this.plan = plan;
    else if (turnedOn === 'vna' || turnedOn === 'source') this.turnedOn.add(turnedOn);
    else if (
      direction !== undefined &&
      this.plan?.azimuthDeg?.[direction] !== undefined &&
      isTrace(re) &&
      isTrace(im)
    ) {
      this.finished.set(direction, { re: Float64Array.from(re), im: Float64Array.from(im) });
    } else {
      throw new InputError(
        `${this.path} line ${lineNumber} is not an entry of a scan's journal.`,
        'Delete that line to keep the other sweeps, or the file to start again.',
      );
    }
    this.soundBytes += line.length + 1;
  }
}

function parseEntry(line: string): JournalEntry {
  try {
    return (JSON.parse(line) as JournalEntry | null) ?? {};
  } catch {
    return {};
  }
}
