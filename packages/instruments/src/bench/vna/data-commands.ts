import { latin1Bytes } from '../device/latin1.js';
import { action, ignored, query, setting, unsupported, type Command } from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { arrayReply, blockReply, stringReply, type Reply } from '../scpi/replies.js';
import { BLOCK, integer, oneOf, optional, text } from '../scpi/values.js';
import { addressings, FAST } from './measurement-commands.js';
import type { Measurement } from './measurements.js';
import { MemoryDisk } from './memory-disk.js';
import { snpTable, touchstoneText } from './snp.js';
import { formatTrace, interleaved, type TraceFormat } from './trace-formats.js';
import type { Vna } from './vna.js';

const PORTS = text('ports');
const FILE = text('file');
const Y_UNITS: Partial<Record<TraceFormat, string>> = {
  MLOGarithmic: 'DB',
  PHASe: 'DEGR',
  UPHase: 'DEGR',
  GDELay: 'SEC',
};

function formatCommands(vna: Vna): Command[] {
  return [
    action(
      'FORMat[:DATA]',
      'ASCII, or binary blocks of 32 or 64 bits.',
      [oneOf('ASCii', 'REAL'), optional(integer(0, 64))],
      (_, kind, given) => {
        const bits = given ?? (kind === 'REAL' ? 32 : 0);
        if ((bits !== 0 && bits !== 32 && bits !== 64) || (kind === 'REAL') !== (bits !== 0))
          throw new ScpiError('illegalValue');
        vna.dataFormat = { ...vna.dataFormat, bits };
      },
    ),
    query('FORMat[:DATA]', '`ASC,+0`, `REAL,+32` or `REAL,+64`.', [], () => {
      const { bits } = vna.dataFormat;
      return `${bits === 0 ? 'ASC' : 'REAL'},${vna.bench.options.unsignedFormat ? '' : '+'}${bits}`;
    }),
    setting(
      'FORMat:BORDer',
      'Byte order: NORM is big-endian.',
      oneOf('NORMal', 'SWAPped'),
      () => (vna.dataFormat.littleEndian ? 'SWAPped' : 'NORMal'),
      (_, order) => (vna.dataFormat = { ...vna.dataFormat, littleEndian: order === 'SWAPped' }),
    ),
    setting(
      'MMEMory:STORe:TRACe:FORMat:SNP',
      'The columns of SNP data. AUTO follows the selected format.',
      oneOf('RI', 'MA', 'DB', 'AUTO'),
      () => vna.snpFormat,
      (_, format) => (vna.snpFormat = format),
    ),
  ];
}

function traceCommands(vna: Vna): Command[] {
  const [selected, numbered] = addressings(vna);

  function traceReply(
    { channel, parameter, format, electricalDelayS }: Measurement,
    kind: 'SDATA' | 'FDATA',
  ): Reply {
    const [trace] = vna.read(channel, [parameter]);
    const { frequencyHz } = vna.channel(channel);
    const values =
      kind === 'SDATA' ? interleaved(trace) : formatTrace(trace, frequencyHz, format, electricalDelayS);
    return arrayReply(values, vna.dataFormat);
  }

  function snpReply(channel: number, ports: string): Reply {
    const { columns } = snpTable(vna, channel, ports);
    const values = new Float64Array(columns.length * columns[0].length);
    columns.forEach((column, index) => values.set(column, index * column.length));
    return arrayReply(values, vna.dataFormat);
  }

  return [
    query(
      'CALCulate<ch>:DATA',
      'The selected trace: real and imaginary parts, or formatted.',
      [oneOf('SDATA', 'FDATA')],
      (call, kind) => traceReply(selected.of(call), kind),
    ),
    query(`${numbered.prefix}:DATA:SDATA`, 'Real and imaginary parts.', [], (call) =>
      traceReply(numbered.of(call), 'SDATA'),
    ),
    query(`${numbered.prefix}:DATA:FDATA`, 'The formatted trace.', [], (call) =>
      traceReply(numbered.of(call), 'FDATA'),
    ),
    query(`${numbered.prefix}:X:AXIS:UNIT`, 'Always FREQ.', [], () => 'FREQ'),
    query(
      `${numbered.prefix}:Y:AXIS:UNIT`,
      'The unit of FDATA.',
      [],
      (call) => Y_UNITS[numbered.of(call).format] ?? 'UNIT',
    ),
    ...[selected, numbered].flatMap(({ prefix, of }) => [
      query(`${prefix}:X[:VALues]`, 'The frequencies.', [], (call) =>
        arrayReply(vna.channel(of(call).channel).frequencyHz, vna.dataFormat),
      ),
      query(
        `${prefix}:DATA:SNP:PORTs`,
        'Column after column: frequency, S11, S21, S12, S22.',
        [PORTS, FAST],
        (call, ports) => snpReply(of(call).channel, ports),
      ),
    ]),
  ];
}

function fileCommands(vna: Vna): Command[] {
  const disk = new MemoryDisk();
  return [
    ...addressings(vna).map(({ prefix, of }) =>
      action(
        `${prefix}:DATA:SNP:PORTs:SAVE`,
        'Saves a Touchstone file to the disk in memory.',
        [PORTS, FILE, FAST],
        (call, ports, path) => disk.write(path, touchstoneText(snpTable(vna, of(call).channel, ports))),
      ),
    ),
    action('MMEMory:STORe', 'The same for a name in .s2p. State files give error 108.', [FILE], (_, path) => {
      if (!/\.s2p$/i.test(path)) throw new ScpiError('notImplemented');
      disk.write(path, touchstoneText(snpTable(vna, vna.measurements.active?.channel ?? 1, '1,2')));
    }),
    action('MMEMory:TRANsfer', 'Writes a file.', [FILE, BLOCK], (_, path, content) =>
      disk.write(path, content),
    ),
    query('MMEMory:TRANsfer', 'Reads a file.', [FILE], (_, path) => blockReply(latin1Bytes(disk.read(path)))),
    query('MMEMory:CATalog', 'Lists all files.', [optional(text('folder'))], () =>
      stringReply(disk.paths.join(',') || 'NO CATALOG'),
    ),
    action('MMEMory:DELete', 'Deletes a file.', [FILE], (_, path) => disk.delete(path)),
    ignored('MMEMory:CDIRectory|MDIRectory'),
    unsupported('MMEMory:LOAD:…', 'State files'),
    unsupported('MMEMory:STORe:STATe|CSARchive|CSTate', 'State files'),
  ];
}

export function dataCommands(vna: Vna): Command[] {
  return [...formatCommands(vna), ...traceCommands(vna), ...fileCommands(vna)];
}
