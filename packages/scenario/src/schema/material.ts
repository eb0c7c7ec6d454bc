import { ITU_MATERIAL_NAMES, MAX_DIRECTIVITY } from '@hornscan/channel';
import { z } from 'zod';
import { either } from '../document/alternatives.js';
import { choice, fault, quantity, real, text } from '../document/fields.js';
import { isSection } from '../document/section.js';

export const thickness = () => quantity('m', { min: 1e-6, max: 10 });

const definitionFields = {
  base: choice(ITU_MATERIAL_NAMES).optional().describe('An ITU-R P.2040 material to start from.'),
  permittivity: real({ min: 1, max: 1e6 }).optional().describe('The real part of the relative permittivity.'),
  conductivity: quantity('S/m', { min: 0, max: 1e12 }).optional().describe('In S/m, at every frequency.'),
  scattering: real({ min: 0, max: 1 })
    .optional()
    .describe('Roughness: the amplitude coefficient S. The fraction S² of the reflected power is scattered.'),
  directivity: real({ min: 0, max: MAX_DIRECTIVITY })
    .optional()
    .describe('0 scatters like a Lambertian surface; more gathers the power around the specular direction.'),
  crossPolarization: real({ min: 0, max: 1 })
    .optional()
    .describe('The fraction of the scattered power that changes to the other polarisation.'),
  thickness: thickness().optional().describe('The thickness of slabs that state none of their own.'),
};

/** As a mesh file defines it. Its base may be unknown here, since the scenario can put another material in its place. */
export const fileMaterialSchema = z.strictObject({
  ...definitionFields,
  base: text().optional().describe("An ITU material's name."),
});

export const materialDefinitionSchema = z.strictObject(definitionFields).check((context) => {
  const { base, permittivity, conductivity } = context.value;
  if (base !== undefined && (permittivity ?? conductivity) !== undefined) {
    const cure = 'Give either base, or permittivity and conductivity.';
    fault(context, 'An ITU material has its own permittivity and conductivity.', cure, ['base']);
  } else if ((permittivity === undefined) !== (conductivity === undefined)) {
    const missing = permittivity === undefined ? 'permittivity' : 'conductivity';
    const cure = 'A material of your own needs both permittivity and conductivity (0 if it is lossless).';
    fault(context, 'This key is missing.', cure, [missing]);
  }
});

export type MaterialDefinition = z.output<typeof fileMaterialSchema>;

/** Letter case, spaces and hyphens do not tell materials apart. */
export const spelling = (name: string) =>
  name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

export const isItu = (name: string) => (ITU_MATERIAL_NAMES as readonly string[]).includes(name);

const materialName = text().transform((name) =>
  isItu(spelling(name)) || spelling(name) === NO_MATERIAL ? spelling(name) : name,
);

/** A material's name, or a definition on the spot. */
export const material = () =>
  either(isSection, materialDefinitionSchema, materialName.meta({ examples: [...ITU_MATERIAL_NAMES] }));

export type MaterialReference = string | MaterialDefinition;

/** In place of a material: leave the surface out. */
export const NO_MATERIAL = 'none';
