import type { ComplexArray } from '@hornscan/core';
import { ScpiError } from '../scpi/errors.js';
import { realReply } from '../scpi/replies.js';
import { S_PARAMETERS, type SParameter } from './s-parameters.js';
import { levelsDb, magnitudes, phasesDeg, type TraceFormat } from './trace-formats.js';
import type { Vna } from './vna.js';

const COLUMNS = {
  RI: ({ re, im }: ComplexArray) => [re, im],
  MA: (trace: ComplexArray) => [magnitudes(trace), phasesDeg(trace)],
  DB: (trace: ComplexArray) => [levelsDb(trace), phasesDeg(trace)],
};

const FORMAT_BY_TRACE: Partial<Record<TraceFormat, keyof typeof COLUMNS>> = {
  MLOGarithmic: 'DB',
  MLINear: 'MA',
};

/** In Touchstone's order, which for two ports is S11, S21, S12, S22. */
function parametersOf(portList: string): SParameter[] {
  const ports = portList.trim().split(/[\s,]+/);
  const names = ports.slice(0, 3).flatMap((from) => ports.map((to) => `S${to}${from}`));
  const parameters = names.flatMap((name) => S_PARAMETERS.filter((parameter) => parameter === name));
  if (parameters.length < names.length || new Set(ports).size < ports.length)
    throw new ScpiError('illegalValue');
  return parameters;
}

/** The frequencies, and then two columns for each parameter. */
export function snpTable(vna: Vna, channel: number, portList: string) {
  const { format: traceFormat } = vna.measurements.selected(channel);
  const format = vna.snpFormat === 'AUTO' ? (FORMAT_BY_TRACE[traceFormat] ?? 'RI') : vna.snpFormat;
  const traces = vna.read(channel, parametersOf(portList));
  return { format, columns: [vna.channel(channel).frequencyHz, ...traces.flatMap(COLUMNS[format])] };
}

export function touchstoneText({ format, columns }: ReturnType<typeof snpTable>): string {
  const rows = Array.from(columns[0], (_, point) =>
    columns.map((column) => realReply(column[point])).join(' '),
  );
  return ['! Simulated by hornscan', `# Hz S ${format} R 50`, ...rows, ''].join('\r\n');
}
