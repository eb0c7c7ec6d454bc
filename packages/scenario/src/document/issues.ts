import type { z } from 'zod';
import { PARSE_OPTIONS } from './alternatives.js';
import { formatPath, KeyError, type KeyPath } from './places.js';
import { isSection, type Section } from './section.js';
import { shown, suggestion } from './wording.js';

/**
 * Parses `data`, or throws the first fault. An unknown key comes first, as it explains a missing one.
 * The `example` shows where a misplaced key belongs.
 */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
  example: () => Section,
): z.output<Schema> {
  const result = schema.safeParse(data, PARSE_OPTIONS);
  if (result.success) return result.data;
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  throw issue.code === 'unrecognized_keys'
    ? unknownKey(issue.path, issue.keys[0], issue.message.split(' '), example())
    : describe(issue, valueAt(data, issue.path));
}

export function valueAt(data: unknown, path: KeyPath): unknown {
  const step = (value: unknown, key: PropertyKey): unknown =>
    typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? Reflect.get(value, key)
      : undefined;
  return path.reduce(step, data);
}

function describe(issue: z.core.$ZodIssue, value: unknown): KeyError {
  const { path } = issue;
  switch (issue.code) {
    case 'custom':
      return new KeyError(path, issue.message, String(issue.params?.cure ?? 'Correct it.'));

    case 'invalid_type':
      return wrongShape(path, value, issue.expected);
    case 'invalid_union': {
      const names = 'options' in issue && Array.isArray(issue.options) ? issue.options.map(String) : [];
      const cure = `${suggestion(String(value), names)}The choices are ${names.join(', ')}.`;
      return new KeyError(path, `${shown(value)} is not one of the choices.`, cure);
    }
    case 'too_big':
      return new KeyError(
        path,
        'There are too many entries.',
        `The limit is ${issue.maximum.toLocaleString('en-US')}.`,
      );
    case 'too_small':
      return new KeyError(path, 'There are too few entries.', `Give at least ${issue.minimum}.`);
    default:
      return new KeyError(
        path,
        `${issue.message}.`,
        'See the valid values in the file that `hornscan init` writes.',
      );
  }
}

function unknownKey(path: KeyPath, key: string, valid: readonly string[], example: Section): KeyError {
  const home = homeOf(key, example);
  const misplaced =
    home === undefined
      ? ''
      : ` "${key}" belongs ${home ? `under ${home.slice(1)}` : 'at the top level'}: check the indentation.`;
  const cure = /^\w+[:=]\S/.test(key)
    ? 'Write a colon and a space between a key and its value.'
    : `${suggestion(key, valid)}The keys here are ${valid.join(', ')}.${misplaced}`;
  return new KeyError([...path, key], 'This key is unknown.', cure);
}

/** The dotted path of the one section that has this key. */
function homeOf(key: string, example: Section): string | undefined {
  const homes = (section: unknown, at: string): string[] =>
    isSection(section)
      ? Object.entries(section).flatMap(([name, value]) =>
          name === key ? [at] : homes(value, `${at}.${name}`),
        )
      : [];
  const found = homes(example, '');
  return found.length === 1 ? found[0] : undefined;
}

function wrongShape(path: KeyPath, value: unknown, expected: string): KeyError {
  if (value === undefined) {
    const isEnd = path[0] === 'tx' || path[0] === 'rx';
    return new KeyError(
      path,
      'This key is missing.',
      isEnd
        ? `Add ${formatPath(path)}: { position: [x, y, z] }, or extend a preset.`
        : 'Add it, with a value.',
    );
  }
  const isList = expected === 'array';
  const wanted = isList ? 'a list' : ['object', 'record'].includes(expected) ? 'a section' : `a ${expected}`;
  const cure = isList
    ? `Start each entry with "- " on a line of its own${isSection(value) ? '' : ', or write [] for none'}.`
    : 'Write its keys as "key: value", indented on the lines below.';
  return new KeyError(
    path,
    value === null ? `This key needs ${wanted}.` : `${shown(value)} is not ${wanted}.`,
    cure,
  );
}
