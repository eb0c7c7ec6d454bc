import type { Vary } from '@hornscan/validation';
import { InvalidArgumentError } from 'commander';
import { parse } from 'yaml';

const USAGE = 'Give a setting and its values, as in window=1,3,5 or ifBandwidth=100Hz,1kHz,10kHz.';

/** A commander parser that collects `SETTING=A,B,C`. The values read as they would in a scenario file. */
export function collectVary(text: string, earlier: readonly Vary[] = []): Vary[] {
  const [, setting = '', list = ''] = /^\s*([^=]*?)\s*=(.*)$/s.exec(text) ?? [];
  const values = setting === '' ? [] : valuesOf(list);
  if (values.length === 0) throw new InvalidArgumentError(USAGE);
  return [...earlier, { setting, values }];
}

function valuesOf(list: string): unknown[] {
  try {
    return parse(`[${list}]`, { logLevel: 'error' }) as unknown[];
  } catch {
    return [];
  }
}
