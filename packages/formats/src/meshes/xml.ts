import { InputError, decodeText, messageOf } from '@hornscan/core';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { utf8 } from '../binary/bytes.js';
import { checkBytes } from '../input/limits.js';
import { lineNumberAt } from '../text/lines.js';
import { MESH_LIMITS, label, reporting } from './mesh.js';

export interface XmlElement {
  /** In lower case, as are the attributes' names. */
  readonly tag: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
  readonly offset: number;
}

export interface XmlFile {
  readonly root: XmlElement;
  /** Runs `work`, and puts the file and the element's line ahead of any input error. */
  readonly at: <T>(element: XmlElement, work: () => T) => T;
}

export const childrenOf = (element: XmlElement | undefined, tag: string) =>
  element?.children.filter((child) => child.tag === tag) ?? [];
export const childOf = (element: XmlElement | undefined, tag: string) =>
  element?.children.find((child) => child.tag === tag);

/** What the parser gives for an element: its children under its tag, its attributes under ":@", or text under "#text". */
type ParsedNode = Record<PropertyKey, unknown>;

const CURE = 'If the file was cut short, copy it again; else correct it or export it again.';

export function readXml(bytes: Uint8Array, fileName: string): XmlFile {
  checkBytes(fileName, bytes.length, MESH_LIMITS.xmlBytes);
  const text = decodeXml(bytes).replace(/^(\s*)<\?xml[^>]*\?>/i, '$1');
  if (/<!ENTITY/i.test(text))
    throw new InputError(`${fileName} defines XML entities.`, 'Export it again without them.');
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- its successor is a further package, and this one gives lines
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    // The validator puts a file that ends early on line 1.
    const endsEarly = /^Invalid '\[/.test(verdict.err.msg);
    const [line, reason] = endsEarly
      ? [lineNumberAt(text, text.length - 1), 'it ends with tags left open']
      : [verdict.err.line, label(verdict.err.msg)?.replace(/\.$/, '')];
    throw new InputError(`${fileName} line ${line}: This is not valid XML: ${reason ?? ''}.`, CURE);
  }
  const root = parse(text, fileName).flatMap(toElement).at(0);
  if (!root) throw new InputError(`${fileName} holds no XML element.`, CURE);
  return {
    root,
    at: ({ offset }, work) => reporting(() => `${fileName} line ${lineNumberAt(text, offset)}`, work),
  };
}

/** Programs often declare one encoding and write UTF-8, so the declaration counts only when the bytes are not UTF-8. */
function decodeXml(bytes: Uint8Array): string {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(
    new TextDecoder().decode(bytes.subarray(0, 200)),
  )?.[1];
  if (declared === undefined || !new TextDecoder().decode(bytes).includes('\ufffd')) return decodeText(bytes);
  try {
    return decodeText(utf8(new TextDecoder(declared).decode(bytes)));
  } catch {
    return decodeText(bytes);
  }
}

function parse(text: string, fileName: string): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    ignorePiTags: true,
    captureMetaData: true,
  });
  try {
    return parser.parse(text) as ParsedNode[];
  } catch (error) {
    throw new InputError(`${fileName} cannot be read as XML: ${label(messageOf(error)) ?? ''}`, CURE);
  }
}

function toElement(node: ParsedNode): XmlElement[] {
  const tag = Object.keys(node).find((key) => key !== ':@' && key !== '#text');
  if (tag === undefined) return [];
  const content = node[tag] as ParsedNode[];
  const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>).map(
    ([name, value]) => [name.toLowerCase(), value] as const,
  );
  const metadata = node[XMLParser.getMetaDataSymbol() as symbol] as { startIndex?: number } | undefined;
  return [
    {
      tag: tag.toLowerCase(),
      attributes: Object.fromEntries(attributes),
      children: content.flatMap(toElement),
      text: content.map((child) => (child['#text'] as string | undefined) ?? '').join(''),
      offset: metadata?.startIndex ?? 0,
    },
  ];
}
