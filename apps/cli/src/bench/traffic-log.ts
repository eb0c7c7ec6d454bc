import { appendFileSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '@hornscan/core';
import { excerpt } from '@hornscan/instruments/bench';
import type { TrafficEntry } from '@hornscan/remote';
import { printWarnings } from '../terminal/output.js';

const MARKS = { received: '>', sent: '<', event: '#' };
const LONGEST_TEXT = 400;

/** Adds to the file, or for `-` writes to stderr. Lines are written at once, so none is lost if the bench is killed. */
export function openTrafficLog(path: string): (entry: TrafficEntry) => void {
  if (path === '-') return (entry) => process.stderr.write(lineOf(entry));
  mkdirSync(dirname(path), { recursive: true });
  let file: number | undefined = openSync(path, 'a');
  return (entry) => {
    try {
      if (file !== undefined) appendFileSync(file, lineOf(entry));
    } catch (error) {
      file = undefined;
      printWarnings([`The log ${path} ends here: ${messageOf(error)}`]);
    }
  };
}

function lineOf({ device, client, kind, text }: TrafficEntry): string {
  const line = text.endsWith('\n') || text.endsWith('\r') ? text.slice(0, -1) : text;
  return `${new Date().toISOString()} ${device} ${client} ${MARKS[kind]} ${excerpt(line, LONGEST_TEXT)}\n`;
}
