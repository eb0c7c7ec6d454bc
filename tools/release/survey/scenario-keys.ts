import { readFileSync } from 'node:fs';
import type { BuiltPackage } from '../built-package.js';
import { addFacts, type Offer } from '../offer.js';

interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: string | number;
  readonly enum?: readonly (string | number)[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly definitions?: Readonly<Record<string, Schema>>;
}

/** Each key of the shipped JSON Schema, with the types and the words that it takes. */
export function surveyScenarioKeys(built: BuiltPackage): Offer {
  const root = JSON.parse(readFileSync(built.resolve('hornscan/scenario.schema.json'), 'utf8')) as Schema;
  const keys: Offer = {};

  function visit(schema: Schema, path: string): void {
    const { $ref, properties = {}, additionalProperties, items, anyOf = [], oneOf = [] } = schema;
    const types = [schema.type ?? []]
      .flat()
      .flatMap((type) => (type === 'number' ? [type, 'integer'] : type));
    const words = [schema.const ?? schema.enum ?? []].flat().map((word) => JSON.stringify(word));
    addFacts(keys, path, [...types, ...words]);
    const definition =
      $ref === undefined ? undefined : root.definitions?.[$ref.replace('#/definitions/', '')];
    for (const other of [...anyOf, ...oneOf, ...(definition ? [definition] : [])]) visit(other, path);
    // Each type of antenna has keys of its own.
    const kind = Object.hasOwn(properties, 'type') ? `(${properties.type.const ?? ''})` : '';
    for (const [key, member] of Object.entries(properties)) visit(member, `${path}${kind}.${key}`);
    if (typeof additionalProperties === 'object') visit(additionalProperties, `${path}.*`);
    if (items) visit(items, `${path}[]`);
  }

  visit(root, 'scenario');
  return keys;
}

/** Leaves out what the schema says many times: `add` holds objects, and all materials are defined alike. */
export function withoutRepeats(keys: Offer): Offer {
  const repeat = /\.add\[\]\.\w+[.[]|(?<!parts\[\])\.(material|walls|floor|ceiling)\.|\[\]\.materials\.\*\./;
  return Object.fromEntries(Object.entries(keys).filter(([path]) => !repeat.test(path)));
}
