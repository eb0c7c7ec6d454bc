import { HEADINGS } from '@hornscan/core';
import {
  ESTIMATE_COLUMNS,
  formatNumber,
  isInOutage,
  RUN_HEADS,
  runInWords,
  TYPE_NAMES,
  type Comparison,
  type RunColumn,
} from '@hornscan/figures';
import { direction, measuredData, results } from '../state/workspace.js';

/** The numbers of the direction that the horn points at. */
export function Readings() {
  return (
    <div class="readings">
      <Parameters />
      <Asrs />
    </div>
  );
}

const PENDING = '…';

function Asrs() {
  const shown = results.value;
  const columns: readonly RunColumn[] = [
    ...ESTIMATE_COLUMNS,
    ...(measuredData.value ? [] : (['observable', 'truth'] as const)),
  ];
  const hasCome = (column: RunColumn): boolean =>
    column === 'paper' ||
    !!(column === 'observable' || column === 'truth' ? shown?.truth : shown?.analysis.refined);
  return (
    <table class="asrs">
      <thead>
        <tr>
          <td />
          {columns.map((column) => (
            <th key={column} scope="col" class={column}>
              {RUN_HEADS[column]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {HEADINGS.map((heading) => {
          const words = shown && runInWords(shown, heading, direction.value);
          return (
            <tr key={heading}>
              <th scope="row">{heading}</th>
              {columns.map((column) => (
                <td key={column} class={column}>
                  {words && hasCome(column) ? words[column] : PENDING}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

const typeName = (type: Comparison['type'][number]): string => (type ? `${type} ${TYPE_NAMES[type]}` : '–');

function Parameters() {
  const { analysis, truth } = results.value ?? {};
  const at = direction.value;
  const parameter = (from: Comparison, key: 'rmsDelaySpreadNs' | 'kFactorDb', unit: string): string => {
    const [value, isEstimate] = [from[key][at], from === analysis];
    if (value === null || (isEstimate && isInOutage(from, at))) return '–';
    const isBound = isEstimate && key === 'kFactorDb' && analysis?.censoredKFactor[at];
    return `${isBound ? '≥ ' : ''}${formatNumber(value)} ${unit}`;
  };
  const reading = (label: string, read: (from: Comparison) => string) => (
    <div>
      <dt>{label}</dt>
      <dd>
        <span>{analysis ? read(analysis) : '–'}</span>
        <small>{truth && `truth ${read(truth)}`}</small>
      </dd>
    </div>
  );
  return (
    <dl>
      {reading('Type', (from) => typeName(from.type[at]))}
      {reading('Delay spread', (from) => parameter(from, 'rmsDelaySpreadNs', 'ns'))}
      {reading('K-factor', (from) => parameter(from, 'kFactorDb', 'dB'))}
    </dl>
  );
}
