import { clamp } from '@hornscan/core';
import { Positioner } from '../../model/positioner.js';
import type { CommandHelp, Device } from '../device/device.js';
import { excerpt } from '../device/excerpt.js';
import type { BenchState } from '../state/bench-state.js';
import { Axis } from './axis.js';
import { fixed, lineDevice, parseDecimal } from './line-device.js';

export const DEFAULT_AXIS = '1A';

const ERROR = { unknown: 1, tooHigh: 2, tooLow: 3, badArgument: 11, belowLimit: 350, aboveLimit: 351 };
const MAX_ANGLE_DEG = 999.9;

interface EmCall {
  readonly axis: Axis;
  readonly signal: AbortSignal;
  readonly takeLastError: () => number;
}

/** Text is a reply, a number is an error, and a good setting gets no answer. */
type Outcome = string | number | undefined;

interface EmCommand extends CommandHelp {
  readonly run: (call: EmCall, value: number) => Outcome | Promise<Outcome>;
}

const command = (syntax: string, about: string, run: EmCommand['run']): EmCommand => ({ syntax, about, run });

function silent(syntax: string, about: string, act: (call: EmCall) => unknown): EmCommand {
  return command(syntax, about, async (call) => {
    await act(call);
    return undefined;
  });
}

function seek(axis: Axis, targetDeg: number): Outcome {
  return { started: undefined, 'too high': ERROR.tooHigh, 'too low': ERROR.tooLow }[axis.seek(targetDeg)];
}

function assign(
  axis: Axis,
  key: 'positionDeg' | 'minDeg' | 'maxDeg' | 'speedPercent',
  value: number,
): Outcome {
  axis[key] = value;
  return undefined;
}

const COMMANDS: readonly EmCommand[] = [
  command(
    '*IDN?',
    'Maker, model and firmware.',
    () => 'ETS-Lindgren, EMControl 7006-001, 2.10.3 hornscan-emulator',
  ),
  command('SK <deg>', 'Starts a move.', ({ axis }, deg) => seek(axis, deg)),
  command('SKP <deg>', 'The same, only upward.', ({ axis }, deg) =>
    deg > axis.positionDeg ? seek(axis, deg) : undefined,
  ),
  command('SKN <deg>', 'The same, only downward.', ({ axis }, deg) =>
    deg < axis.positionDeg ? seek(axis, deg) : undefined,
  ),
  command('SKR <deg>', 'Moves by this much, at most to a limit.', ({ axis }, deg) =>
    seek(axis, clamp(axis.positionDeg + deg, axis.minDeg, axis.maxDeg)),
  ),
  command('CW', 'Runs to the upper limit.', ({ axis }) => seek(axis, axis.maxDeg)),
  command('CC', 'Runs to the lower limit.', ({ axis }) => seek(axis, axis.minDeg)),
  silent('ST', 'Stops.', ({ axis }) => axis.stop()),
  silent('*RST', 'Stops.', ({ axis }) => axis.stop()),
  silent('*CLS', 'Forgets the last error.', ({ takeLastError }) => takeLastError()),
  silent('*WAI', 'Holds later commands until the move ends.', ({ axis, signal }) =>
    axis.waitForArrival(signal),
  ),
  command('*OPC?', 'At once: 0 while moving, else 1.', ({ axis }) => (axis.direction === 0 ? '1' : '0')),
  command('DIR?', '1, 0 or -1.', ({ axis }) => String(axis.direction)),
  command('CP?', 'The angle, as `90.0 DEGREES`.', ({ axis }) => `${fixed(axis.positionDeg, 1)} DEGREES`),
  command('CP <deg>', 'Renames the present angle.', ({ axis }, deg) => assign(axis, 'positionDeg', deg)),
  command('CL?', 'The lower limit.', ({ axis }) => String(axis.minDeg)),
  command('CL <deg>', 'Sets it.', ({ axis }, deg) =>
    deg < axis.maxDeg ? assign(axis, 'minDeg', deg) : ERROR.aboveLimit,
  ),
  command('WL?', 'The upper limit.', ({ axis }) => String(axis.maxDeg)),
  command('WL <deg>', 'Sets it.', ({ axis }, deg) =>
    deg > axis.minDeg ? assign(axis, 'maxDeg', deg) : ERROR.belowLimit,
  ),
  command('SPEED?', "Percent of the scenario's speed.", ({ axis }) => fixed(axis.speedPercent, 1)),
  command('SPEED <percent>', 'Sets it for later moves.', ({ axis }, percent) =>
    percent >= 0.1 && percent <= 100 ? assign(axis, 'speedPercent', percent) : ERROR.badArgument,
  ),
  command('ACC?', 'Always 2.0; acceleration is not modelled.', () => '2.0'),
  command('TYP?', 'A rotary positioner with limits.', () => 'TT NRM NONCONT'),
  command('ERR?', 'Takes the last error number, or 0.', ({ takeLastError }) => String(takeLastError())),
];

const LINE = /^(?:([1-7][AB]) ?:?)? ?(\*?[A-Z]+\??) ?(.*)$/;

function interpret(name: string, argument: string, call: EmCall): Outcome | Promise<Outcome> {
  const candidates = COMMANDS.filter(({ syntax }) => syntax.split(' ')[0] === name);
  if (candidates.length === 0) return ERROR.unknown;
  const found = candidates.find(({ syntax }) => syntax.includes(' ') === (argument !== ''));
  const value = argument === '' ? 0 : parseDecimal(argument);
  if (!found || Number.isNaN(value)) return ERROR.badArgument;
  if (Math.abs(value) > MAX_ANGLE_DEG) return value > 0 ? ERROR.tooHigh : ERROR.tooLow;
  return found.run(call, value);
}

/** An ETS-Lindgren EMCenter. Scripts for two-axis chambers also drive other slots; those turn, and carry nothing. */
export function createEmCenter(bench: BenchState, horn: Axis): Device {
  const hornAddress = bench.options.axis ?? DEFAULT_AXIS;
  const axes = new Map([[hornAddress, horn]]);
  let lastError = 0;

  function takeLastError(): number {
    const error = lastError;
    lastError = 0;
    return error;
  }

  function axisAt(address: string): Axis {
    const axis =
      axes.get(address) ?? new Axis(bench, new Positioner(bench.options.impairments, bench.options.seed));
    axes.set(address, axis);
    return axis;
  }

  return lineDevice(bench, COMMANDS, async (line, signal) => {
    const match = LINE.exec(line.toUpperCase().replace(/\s+/g, ' '));
    const axis = axisAt(match?.at(1) ?? hornAddress);
    const movesBefore = bench.counts.moves;
    const outcome = match
      ? await interpret(match[2], match[3], { axis, signal, takeLastError })
      : ERROR.unknown;
    if (!axis.carriesHorn && bench.counts.moves > movesBefore) bench.mistakes.note('idleAxis', excerpt(line));
    if (typeof outcome !== 'number') return outcome === undefined ? '' : `${outcome}\n`;
    lastError = outcome;
    bench.mistakes.note('refusedByPositioner', `ERROR ${outcome}, from: ${excerpt(line)}`);
    return `ERROR ${outcome}\n`;
  });
}
