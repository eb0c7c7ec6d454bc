import type { Device } from '../device/device.js';
import { excerpt } from '../device/excerpt.js';
import type { BenchState } from '../state/bench-state.js';
import type { Axis } from './axis.js';
import { fixed, lineDevice, parseDecimal } from './line-device.js';

const INVALID = -1;
const JOG_LEFT = 8;
const JOG_RIGHT = 16;

/** Labelled values, or Hamlib's return code. */
type Outcome = readonly (readonly [label: string, value: string])[] | number;

interface RotCommand {
  readonly letter: string;
  readonly name: string;
  readonly takes: readonly string[];
  readonly about: string;
  readonly run: (axis: Axis, values: readonly number[]) => Outcome;
}

const seek = (axis: Axis, targetDeg: number): Outcome => (axis.seek(targetDeg) === 'started' ? 0 : INVALID);

function stop(axis: Axis): Outcome {
  axis.stop();
  return 0;
}

function state({ minDeg, maxDeg }: Axis): Outcome {
  const limits = { min_az: minDeg, max_az: maxDeg, min_el: 0, max_el: 90 };
  const lines = Object.entries(limits).map(([key, deg]) => `${key}=${fixed(deg, 6)}`);
  return ['1', '1', ...lines, 'south_zero=0', 'rot_type=AzEl', 'done'].map((line) => ['', line]);
}

const COMMANDS: readonly RotCommand[] = [
  {
    letter: 'P',
    name: 'set_pos',
    takes: ['azimuth', 'elevation'],
    about: 'Starts a move. The elevation is ignored.',
    run: (axis, [azimuthDeg]) => seek(axis, azimuthDeg),
  },
  {
    letter: 'p',
    name: 'get_pos',
    takes: [],
    about: 'Azimuth and elevation, a line each.',
    run: (axis) => [
      ['Azimuth: ', fixed(axis.positionDeg, 2)],
      ['Elevation: ', '0.00'],
    ],
  },
  {
    letter: 'M',
    name: 'move',
    takes: ['direction', 'speed'],
    about: 'Runs to the lower (8) or upper (16) limit. The speed is ignored.',
    run: (axis, [way]) =>
      way === JOG_LEFT || way === JOG_RIGHT
        ? seek(axis, way === JOG_LEFT ? axis.minDeg : axis.maxDeg)
        : INVALID,
  },
  { letter: 'S', name: 'stop', takes: [], about: 'Stops.', run: stop },
  { letter: 'K', name: 'park', takes: [], about: 'Moves to 0°.', run: (axis) => seek(axis, 0) },
  { letter: 'R', name: 'reset', takes: ['kind'], about: 'Stops.', run: stop },
  {
    letter: '_',
    name: 'get_info',
    takes: [],
    about: 'The model.',
    run: () => [['Info: ', 'hornscan-emulator']],
  },
  { letter: '', name: 'dump_state', takes: [], about: 'Protocol version and limits.', run: state },
];

const HELP = [
  ...COMMANDS.map(({ letter, name, takes, about }) => ({
    syntax: [letter ? `${letter}|\\${name}` : `\\${name}`, ...takes.map((what) => `<${what}>`)].join(' '),
    about,
  })),
  { syntax: 'q', about: 'Closes the connection.' },
];

function plainReply(outcome: Outcome): string {
  return typeof outcome === 'number'
    ? `RPRT ${outcome}\n`
    : outcome.map(([, value]) => `${value}\n`).join('');
}

/** The extended protocol echoes the command, labels the values and always ends in a return code. */
function extendedReply(echo: string, outcome: Outcome, separator: string): string {
  const records = typeof outcome === 'number' ? [] : outcome.map(([label, value]) => label + value);
  return `${[echo, ...records, `RPRT ${typeof outcome === 'number' ? outcome : 0}`].join(separator)}\n`;
}

/** Hamlib's rotator daemon. */
export function createRotctld(bench: BenchState, axis: Axis): Device {
  return lineDevice(bench, HELP, (line) => {
    const marker = /^[+;|,]?/.exec(line)?.[0] ?? '';
    const [word, ...given] = line.slice(marker.length).split(/\s+/);
    if (word === 'q' || word === 'Q') return undefined;
    const command = COMMANDS.find(
      ({ letter, name }) => word !== '' && [letter, name, `\\${name}`].includes(word),
    );
    const values = given.map((value) => parseDecimal(value.replace(',', '.')));
    const fits = values.length === command?.takes.length && !values.some(Number.isNaN);
    const outcome = fits ? command.run(axis, values) : INVALID;
    if (outcome === INVALID) bench.mistakes.note('refusedByPositioner', excerpt(line));
    if (!command) return '';
    if (!marker) return plainReply(outcome);
    return extendedReply([`${command.name}:`, ...given].join(' '), outcome, marker === '+' ? '\n' : marker);
  });
}
