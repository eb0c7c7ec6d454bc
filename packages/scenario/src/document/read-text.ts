import { countOf, InputError } from '@hornscan/core';
import {
  LineCounter,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseDocument,
  type ParsedNode,
  type YAMLError,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { refuseDecimalCommas } from './decimal-commas.js';
import { SCENARIO_LIMITS } from './limits.js';
import { errorAt, placeOf, put, type KeyPath, type Place } from './places.js';
import { isSection, type Section } from './section.js';

const SYNTAX_CURES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  MULTIPLE_DOCS: 'Keep one scenario in a file: remove the "---" and what follows.',
  BLOCK_AS_IMPLICIT_KEY:
    'Check the indentation here and on the next line, and quote any text that has ": " in it.',
  BAD_DQ_ESCAPE: 'Write a path with forward slashes.',
  RESOURCE_EXHAUSTION: `Nest at most ${SCENARIO_LIMITS.nesting} levels deep.`,
};
const SYNTAX_CURE =
  'Check the indentation, brackets and quotes here and just above, and that a space follows each colon.';

/**
 * Reads YAML or JSON into plain data that remembers the line of each key.
 * Unless `needLines`, long JSON, as with an inlined mesh, takes a quick way that remembers none.
 */
export function readText(text: string, file: string, needLines = false): unknown {
  const isJson = /^(?:\s|#.*\n|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/.test(
    text
      .slice(0, 10_000)
      .replace(/\r/g, '\n')
      .replace(/^```.*/, ''),
  );
  if (isJson && text.length > (needLines ? SCENARIO_LIMITS.yamlCharacters : 100_000)) {
    refuseLongerThan(SCENARIO_LIMITS.jsonCharacters, text, file);
    try {
      return JSON.parse(text.trim());
    } catch (error) {
      if (text.length > SCENARIO_LIMITS.yamlCharacters) {
        throw new InputError(
          `${file} is not valid JSON: ${(error as Error).message}.`,
          'Check that the file is whole.',
        );
      }
    }
  }
  refuseLongerThan(SCENARIO_LIMITS.yamlCharacters, text, file);
  return new YamlReader(tidy(text, isJson), file).read();
}

function refuseLongerThan(limit: number, text: string, file: string): void {
  if (text.length <= limit) return;
  throw new InputError(
    `${file} has ${countOf(text.length, 'character')}, and the limit is ${limit.toLocaleString('en-US')}.`,
    'Check that it is a scenario. Keep large geometry in mesh files.',
  );
}

/** Undoes what editors and web pages do to text. Every line keeps its number. */
function tidy(text: string, isJson: boolean): string {
  const plain = text
    .replace(/\r+\n|\r/g, '\n')
    .replace(/[\ufeff\u200b]|\cZ\s*$/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/^```\w* *$/gm, '');
  if (!isJson) return plain;
  const blankComment = (match: string) => (match.startsWith('"') ? match : match.replace(/[^\n]/g, ' '));
  return plain.replace(/"(?:[^"\\\n]|\\.)*"|(?<=^|[\s,{[])\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blankComment);
}

class YamlReader {
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private values = 0;
  private aliasedValues = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  read(): unknown {
    // Under YAML 1.1, "y" would be true, and "010" would be 8.
    const options = { lineCounter: this.lines, prettyErrors: false, uniqueKeys: false, schema: 'core' };
    const document = parseDocument(this.text, options);
    const error =
      document.errors.at(0) ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (!error) return this.convert(document.contents, []);
    const reason = error.message.replace(/; please use.*/, '').slice(0, 200);
    throw errorAt(
      this.place(error.pos[0], []),
      `This cannot be read as YAML or JSON: ${reason}.`,
      SYNTAX_CURES[error.code] ?? SYNTAX_CURE,
    );
  }

  private place(offset: number, path: KeyPath): Place {
    return { file: this.file, line: this.lines.linePos(offset).line, path };
  }

  private convert(node: ParsedNode | null, path: KeyPath): unknown {
    if (node === null) return null;
    const place = this.place(node.range[0], path);
    if (path.length > SCENARIO_LIMITS.nesting) {
      throw errorAt(
        { ...place, path: path.slice(0, 3) },
        'This is nested too deeply.',
        `Nest at most ${SCENARIO_LIMITS.nesting} levels deep.`,
      );
    }
    if (isAlias(node)) return this.alias(node.source, place);
    const before = this.values++;
    if (!isScalar(node)) refuseDecimalCommas(node, this.text, (offset) => this.place(offset, path));
    const value = isMap(node) ? this.section(node, path) : isSeq(node) ? this.list(node, path) : node.value;
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.values - before });
    return value;
  }

  private alias(name: string, place: Place): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor)
      throw errorAt(
        place,
        `No anchor &${name} is complete at this point.`,
        'Define the anchor above, outside the value that uses it.',
      );
    this.values += anchor.size;
    this.aliasedValues += anchor.size;
    if (this.aliasedValues <= SCENARIO_LIMITS.aliasedValues) return anchor.value;
    const problem = `Aliases repeat more than ${countOf(SCENARIO_LIMITS.aliasedValues, 'value')}.`;
    throw errorAt(place, problem, 'Use fewer aliases inside aliases.');
  }

  private list(node: YAMLSeq.Parsed, path: KeyPath): unknown[] {
    const list: unknown[] = [];
    node.items.forEach((item, index) => {
      const itemPath = [...path, index];
      put(list, index, this.convert(item, itemPath), this.place(item.range[0], itemPath));
    });
    return list;
  }

  private section(node: YAMLMap.Parsed, path: KeyPath): Section {
    const section: Section = {};
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      if (!isScalar(key))
        throw errorAt(this.place(node.range[0], path), 'A key here is not a plain word.', SYNTAX_CURE);
      const name = key.source;
      const place = this.place(key.range[0], [...path, name]);
      const earlier = placeOf(section, name);
      if (earlier)
        throw errorAt(
          place,
          `This key is also set on line ${earlier.line}.`,
          'Keep one of the two, or join them.',
        );
      const content = this.convert(value, place.path);
      if (name === '<<' && [content].flat().every(isSection)) merged.push(content);
      else put(section, name, content, place);
    }
    for (const source of merged.flat().filter(isSection)) {
      for (const [name, value] of Object.entries(source)) {
        if (!Object.hasOwn(section, name)) put(section, name, value, placeOf(source, name));
      }
    }
    return section;
  }
}
