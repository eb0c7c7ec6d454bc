import { InputError } from '@hornscan/core';
import type { Reading } from '../input/input.js';
import { canonicalParameter } from '../labels/parameters.js';
import { someOf } from '../text/number.js';
import type { Contents } from '../input/traces.js';
import { readTable } from './read.js';

const BEGIN = /^[ \t"]*BEGIN\b[ \t]*([\w ]*).*$/gim;

/** A Keysight export has one table between BEGIN and END for each channel. Any other text is one table. */
export function readTables(text: string, reading: Reading): Contents {
  const blocks = [...text.matchAll(BEGIN)];
  if (blocks.length < 2) return readTable(text, reading);
  const bodies = blocks.map((block, index) => text.slice(block.index, blocks.at(index + 1)?.index));
  const wanted = canonicalParameter(reading.options.parameter ?? 'S21').toLowerCase();
  const headers = bodies.map((body) => body.trim().split(/\n\s*/, 2).at(1) ?? '');
  const matches = blocks.filter((_, index) => headers[index].toLowerCase().includes(wanted));
  if (matches.length !== 1) {
    const held = blocks.map((block, index) => `${block[1].trim()} with ${headers[index].slice(0, 80)}`);
    throw new InputError(
      `It holds ${blocks.length} channels: ${someOf(held)}.`,
      'Name a term that only one of them has with --parameter, or export one channel.',
    );
  }
  // Blank lines stand in for the channels above, so that messages give the right line.
  const above = text.slice(0, matches[0].index).replace(/[^\n]+/g, '');
  return readTable(above + bodies[blocks.indexOf(matches[0])], reading);
}
