import type { CommandHelp, Device, Frame, Framer } from '../device/device.js';
import { latin1Bytes } from '../device/latin1.js';
import { BENCH_LIMITS } from '../device/limits.js';
import { STATUS } from '../scpi/status.js';
import type { BenchState } from '../state/bench-state.js';

/** Messages end at a carriage return, a line feed or both. */
export class LineFramer implements Framer {
  private line = '';

  push(text: string): Frame[] {
    return text.split(/[\r\n]/).flatMap((piece, index) => {
      const ended = index > 0 ? this.end() : [];
      if (this.line.length <= BENCH_LIMITS.lineBytes) this.line += piece;
      return ended;
    });
  }

  end(): Frame[] {
    const { line } = this;
    this.line = '';
    if (line.length > BENCH_LIMITS.lineBytes) return [{ overflow: 'inputOverrun' }];
    return line.trim() === '' ? [] : [line];
  }
}

/** Answers one line: with whole lines of text, with nothing (''), or by hanging up (undefined). */
type Interpreter = (line: string, signal: AbortSignal) => string | undefined | Promise<string>;

/** A controller with plain lines of text, and no status registers. */
export function lineDevice(
  bench: BenchState,
  commands: readonly CommandHelp[],
  interpret: Interpreter,
): Device {
  return {
    commands,
    createFramer: () => new LineFramer(),
    open: () => ({
      async execute(line, signal) {
        await bench.clock.letOthersRun();
        bench.catchUp();
        const reply = await interpret(line.trim(), signal);
        if (reply === undefined) return 'hang up';
        return reply === '' ? undefined : latin1Bytes(reply);
      },
      report: () => undefined,
      statusByte: (replyWaiting) => (replyWaiting ? STATUS.messageAvailable : 0),
      close: () => undefined,
    }),
  };
}

/** A plain decimal number; NaN for anything else. */
export function parseDecimal(text: string): number {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(text) ? Number(text) : NaN;
}

/** Never "-0.0". */
export function fixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}
