import { BENCH_LIMITS } from '../device/limits.js';
import { action, query, setting, unsupported, type Call, type Command } from '../scpi/command.js';
import { ScpiError } from '../scpi/errors.js';
import { integerReply, stringReply } from '../scpi/replies.js';
import { integer, oneOf, optional, real, text, type ValueType } from '../scpi/values.js';
import type { Measurement } from './measurements.js';
import { S_PARAMETERS, type SParameter } from './s-parameters.js';
import { TRACE_FORMATS } from './trace-formats.js';
import type { Vna } from './vna.js';

const NAME = text('name');
export const FAST = optional(oneOf('FAST'));
export const MEASUREMENT_NUMBER = integer(1, 2000);

const PARAMETER: ValueType<SParameter> = {
  syntax: S_PARAMETERS.join('|'),
  read(given) {
    const name = NAME.read(given)
      .toUpperCase()
      .replace(/^S(\d)_(\d)$/, 'S$1$2');
    const parameter = S_PARAMETERS.find((candidate) => candidate === name);
    if (!parameter) throw new ScpiError('illegalValue');
    return parameter;
  },
  format: stringReply,
};

/** The two ways to address a measurement: the channel's selected one, or by number. */
export function addressings(vna: Vna): { prefix: string; of: (call: Call) => Measurement }[] {
  return [
    { prefix: 'CALCulate<ch>', of: ({ suffix }) => vna.measurements.selected(suffix('ch')) },
    { prefix: 'CALCulate<ch>:MEASure<m>', of: ({ suffix }) => vna.measurements.find(suffix('m')) },
  ];
}

function catalogueCommands(vna: Vna): Command[] {
  const inChannel = ({ suffix }: Call): Measurement[] => vna.measurements.of(suffix('ch'));
  return [
    action(
      'CALCulate<ch>:PARameter[:DEFine][:EXTended]',
      'Creates a measurement.',
      [NAME, PARAMETER, optional(integer(1, 2))],
      ({ suffix }, name, parameter) => void vna.define(suffix('ch'), parameter, { name }),
    ),
    action(
      'CALCulate<ch>:MEASure<m>:DEFine',
      'Creates measurement number m.',
      [PARAMETER],
      ({ suffix }, parameter) => void vna.define(suffix('ch'), parameter, { number: suffix('m') }),
    ),
    query(
      'CALCulate<ch>:PARameter:CATalog[:EXTended]',
      'Names and parameters.',
      [optional(oneOf('NORMal', 'DISPlay', 'DEFine'))],
      (call) =>
        stringReply(
          inChannel(call)
            .map(({ name, parameter }) => `${name},${parameter}`)
            .join(',') || 'NO CATALOG',
        ),
    ),
    setting(
      'CALCulate<ch>:PARameter:COUNt',
      'Adds or deletes measurements, to leave this many.',
      integer(1, BENCH_LIMITS.measurements),
      (call) => inChannel(call).length,
      (call, count) => {
        vna.measurements.delete(inChannel(call).slice(count));
        while (inChannel(call).length < count) vna.measurements.show(vna.define(call.suffix('ch'), 'S11'), 1);
      },
    ),
    action('CALCulate<ch>:PARameter:DELete[:NAME]', 'Deletes a measurement.', [NAME], (_, name) =>
      vna.measurements.delete([vna.measurements.find(name)]),
    ),
    action('CALCulate<ch>:PARameter:DELete:ALL', 'Deletes those of all channels.', [], () =>
      vna.measurements.delete(vna.measurements.all),
    ),
  ];
}

function selectionCommands(vna: Vna): Command[] {
  const select = ({ suffix }: Call, key: string | number): void =>
    vna.measurements.select(vna.measurements.find(key, suffix('ch')));
  return [
    action(
      'CALCulate<ch>:PARameter:SELect',
      'Selects by name, which is case-sensitive.',
      [NAME, FAST],
      select,
    ),
    query('CALCulate<ch>:PARameter:SELect', 'The selected name.', [], ({ suffix }) =>
      stringReply(vna.measurements.selectedOrNone(suffix('ch'))?.name ?? ''),
    ),
    action(
      'CALCulate<ch>:PARameter:MNUMber[:SELect]',
      'Selects by number.',
      [MEASUREMENT_NUMBER, FAST],
      select,
    ),
    query('CALCulate<ch>:PARameter:MNUMber[:SELect]', 'The selected number.', [], ({ suffix }) =>
      integerReply(vna.measurements.selected(suffix('ch')).number),
    ),
  ];
}

function propertyCommands(vna: Vna): Command[] {
  const [selected, numbered] = addressings(vna);
  return [
    action(
      'CALCulate<ch>:PARameter:MODify[:EXTended]',
      'Changes what the selected one measures.',
      [PARAMETER],
      (call, parameter) => {
        selected.of(call).parameter = parameter;
      },
    ),
    setting(
      `${numbered.prefix}:PARameter`,
      'What it measures.',
      PARAMETER,
      (call) => numbered.of(call).parameter,
      (call, parameter) => (numbered.of(call).parameter = parameter),
    ),
    ...[selected, numbered].flatMap(({ prefix, of }) => [
      setting(
        `${prefix}:FORMat`,
        'The format of FDATA.',
        oneOf(...TRACE_FORMATS),
        (call) => of(call).format,
        (call, format) => (of(call).format = format),
      ),
      setting(
        `${prefix}:CORRection:EDELay[:TIME]`,
        'Delay taken out of FDATA.',
        real('s', -10, 10),
        (call) => of(call).electricalDelayS,
        (call, delayS) => (of(call).electricalDelayS = delayS),
      ),
      unsupported(`${prefix}:MARKer<n>:…`, 'Markers'),
    ]),
  ];
}

export function measurementCommands(vna: Vna): Command[] {
  return [...catalogueCommands(vna), ...selectionCommands(vna), ...propertyCommands(vna)];
}
