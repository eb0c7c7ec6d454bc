import { z } from 'zod';
import { ALTERNATIVES } from '../document/alternatives.js';
import { valueAt } from '../document/issues.js';
import { isSection, type Section } from '../document/section.js';
import { PRESET_NAMES } from '../presets/presets.js';
import { materialDefinitionSchema } from './material.js';
import { scenarioSchema } from './scenario.js';

/** A JSON Schema (draft 7) of scenario files as people write them, for completion and checks in editors. */
export function scenarioJsonSchema(): Section {
  const schema = convert(scenarioSchema);
  const keys = propertiesOf(schema);
  const scene = propertiesOf(keys.scene);
  keys.$schema = { type: 'string', description: 'For editors: where this schema is.' };
  keys.extends = {
    description: 'A preset, or a scenario file relative to this one, whose settings this file changes.',
    anyOf: [{ enum: PRESET_NAMES }, { type: 'string', pattern: '[./\\\\]' }],
  };
  scene.add = { ...(scene.objects as Section), description: 'Objects to add to the inherited ones.' };
  scene.remove = {
    type: 'array',
    items: { type: 'string' },
    description: 'The names of inherited objects to leave out.',
  };
  for (const end of [keys.tx, keys.rx]) allowShorthand(propertiesOf(end).antenna as Section);
  // Sections merge with inherited ones, so any of their keys may be left out.
  for (const section of [schema, keys.tx, keys.rx]) delete (section as Section).required;
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'hornscan scenario',
    ...schema,
    definitions: { material: convert(materialDefinitionSchema) },
  };
}

const propertiesOf = (schema: unknown) => valueAt(schema, ['properties']) as Section;

function convert(schema: z.ZodType): Section {
  const converted: Section = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const alternatives = ALTERNATIVES.get(zodSchema);
      if (alternatives)
        Object.assign(jsonSchema, {
          anyOf: alternatives.map((other) =>
            other === materialDefinitionSchema ? { $ref: '#/definitions/material' } : convert(other),
          ),
        });
      // Zod withholds the default of a key that is converted, but ours are valid as they are written.
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
    },
  });
  return Object.fromEntries(Object.entries(converted).filter(([key]) => key !== '$schema'));
}

/** An antenna may be its type's name alone, may inherit its type, and may name a file in place of its pattern. */
function allowShorthand(antenna: Section): void {
  const kinds = (antenna.oneOf as unknown[]).filter(isSection);
  for (const kind of kinds) {
    const keys = propertiesOf(kind);
    if (keys.pattern)
      keys.file = { type: 'string', description: 'A CSV file of the pattern, relative to this file.' };
    delete kind.required;
  }
  delete antenna.oneOf;
  antenna.anyOf = [...kinds, { enum: kinds.map((kind) => valueAt(kind, ['properties', 'type', 'const'])) }];
}
