import { HEADINGS } from '@hornscan/core';
import {
  budgetTable,
  directionTable,
  estimatorTable,
  variationTables,
  type ScoreTable,
} from '@hornscan/figures/wording';
import type { Validation } from '@hornscan/validation';
import { formatTable } from '../terminal/table.js';

const MOST_DIRECTIONS_SHOWN = 8;

const asText = ({ head, rows }: ScoreTable): string => formatTable(head, rows, [0]);

/** What a person sees of a validation. It ends in the findings. */
export function validationSummary(title: string, validation: Validation): string[] {
  const { settings, budget, variations = [], findings } = validation;
  const estimators = estimatorTable(validation);
  const blocks = [
    `${title}: window ${settings.window}, ASL ${settings.asl}, normalisation ${settings.normalize}`,
    someDirections(validation),
    ...(estimators ? [asText(estimators)] : []),
    ...(budget ? [asText(budgetTable(validation, budget))] : []),
    ...variations
      .flatMap((variation) => variationTables(validation, variation))
      .map(([heading, table]) => `${heading}\n${asText(table)}`),
    findings.join('\n'),
  ];
  return [blocks.join('\n\n')];
}

function someDirections(validation: Validation): string {
  const { azimuthDeg, trials } = validation;
  const stride = Math.ceil(azimuthDeg.length / MOST_DIRECTIONS_SHOWN);
  const indices = [...azimuthDeg.keys()].filter((index) => index % stride === 0);
  const notes = [
    trials > 1 && 'medians of the trials',
    stride > 1 && `${indices.length} of ${azimuthDeg.length} directions; -o FILE.csv has them all`,
  ].filter(Boolean);
  const tables = HEADINGS.map((heading) => asText(directionTable(validation, heading, indices)));
  return tables.join('\n\n') + (notes.length > 0 ? `\n(${notes.join(', in ')})` : '');
}
