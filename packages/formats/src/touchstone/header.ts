import { InputError } from '@hornscan/core';
import { checkCount, FILE_LIMITS } from '../input/limits.js';
import { linesOf } from '../text/lines.js';
import { quoted } from '../text/number.js';
import { unitScale } from '../labels/units.js';

export type PairFormat = 'ri' | 'ma' | 'db';

export interface TouchstoneHeader {
  readonly hertzPerUnit: number;
  readonly format: PairFormat;
  /** Unknown in a version 1 file that is not named .sNp. */
  readonly ports: number | undefined;
  /** Version 2's keywords, in lower case. */
  readonly keywords: ReadonlyMap<string, string>;
  readonly comments: readonly string[];
  readonly dataOffset: number;
}

export function readHeader(text: string, extension: string): TouchstoneHeader {
  const keywords = new Map<string, string>();
  const comments: string[] = [];
  let optionLine: string | undefined;
  let dataOffset = text.length;
  for (const line of linesOf(text)) {
    const content = line.text.split('!', 1)[0].trim();
    const keyword = /^\[([^\]]*)\](.*)$/.exec(content.toLowerCase());
    if (content === '') comments.push(line.text);
    else if (content.startsWith('#')) optionLine ??= content;
    else if (keyword) keywords.set(keyword[1].trim().replace(/[\s_-]+/g, ' '), keyword[2].trim());
    // In version 2, numbers ahead of [Network Data] belong to [Reference].
    else if (keywords.has('version') ? keywords.has('network data') : optionLine !== undefined) {
      dataOffset = line.offset;
      break;
    }
  }
  if (optionLine === undefined) {
    throw new InputError(
      'It has no option line, so the unit and the form of its numbers are unknown.',
      'Put one above the data, such as "# Hz S RI R 50" or "# GHz S DB R 50".',
    );
  }
  checkKeywords(keywords);
  return {
    ...readOptionLine(optionLine),
    ports: portCount(keywords, extension),
    keywords,
    comments,
    dataOffset,
  };
}

function readOptionLine(line: string): { hertzPerUnit: number; format: PairFormat } {
  let hertzPerUnit = 1e9;
  let format: PairFormat = 'ma';
  for (const word of line.slice(1).toLowerCase().match(/\S+/g) ?? []) {
    const scale = unitScale('frequency', word);
    if (scale !== undefined) hertzPerUnit = scale;
    else if (word === 'ri' || word === 'ma' || word === 'db') format = word;
    else if (/^[yzgh]$/.test(word)) {
      throw new InputError(
        `It holds ${word.toUpperCase()}-parameters, which are not read.`,
        'Export S-parameters.',
      );
    } else if (!/^(?:s|r|r?[\d.,(][\d.,e+\-j()]*)$/.test(word)) {
      throw new InputError(
        `The option line ${quoted(line)} has the unknown word ${quoted(word)}.`,
        'Export a frequency sweep (not a power or time sweep), with a line such as "# Hz S RI R 50".',
      );
    }
  }
  return { hertzPerUnit, format };
}

function checkKeywords(keywords: ReadonlyMap<string, string>): void {
  const version = keywords.get('version');
  if (version !== undefined && !/^[12](?:[.,]\d+)?$/.test(version)) {
    throw new InputError(`Touchstone version ${quoted(version)} is not known.`, 'Export version 1 or 2.');
  }
  if (keywords.has('mixed mode order')) {
    throw new InputError(
      'It holds mixed-mode parameters, which are not read.',
      'Export single-ended S-parameters.',
    );
  }
  if (version === undefined && keywords.size > 0) {
    throw new InputError(
      'It has version 2 keywords, but no [Version].',
      'Put "[Version] 2.0" on its first line.',
    );
  }
}

function portCount(keywords: ReadonlyMap<string, string>, extension: string): number | undefined {
  const stated = keywords.get('number of ports') ?? /^s(\d+)p$/.exec(extension)?.[1];
  if (stated === undefined) return undefined;
  const ports = Number(stated);
  if (!Number.isInteger(ports) || ports < 1) {
    throw new InputError(`${quoted(stated)} is not a number of ports.`, 'Mend it, or export the file again.');
  }
  checkCount(ports, FILE_LIMITS.ports, 'port');
  return ports;
}

/** The terms of one frequency, in the order stored: [to port, from port]. */
export function termOrder(ports: number, keywords: ReadonlyMap<string, string>): [number, number][] {
  const matrix = keywords.get('matrix format') ?? 'full';
  if (!['full', 'lower', 'upper'].includes(matrix)) {
    throw new InputError(`[Matrix Format] is ${quoted(matrix)}.`, 'It must be Full, Lower or Upper.');
  }
  const byColumn = ports === 2 && matrix === 'full' && twoPortOrder(keywords) === '21_12';
  const terms: [number, number][] = [];
  for (let row = 1; row <= ports; row++) {
    for (let column = matrix === 'upper' ? row : 1; column <= (matrix === 'lower' ? row : ports); column++) {
      terms.push(byColumn ? [column, row] : [row, column]);
    }
  }
  return terms;
}

function twoPortOrder(keywords: ReadonlyMap<string, string>): string {
  const order = keywords.get('two port data order') ?? (keywords.has('version') ? '' : '21_12');
  if (order === '21_12' || order === '12_21') return order;
  throw new InputError(
    'It has no valid [Two-Port Data Order], so S21 cannot be told from S12.',
    'Add "[Two-Port Data Order] 21_12" if S21 comes first, or 12_21 if S12 does.',
  );
}
