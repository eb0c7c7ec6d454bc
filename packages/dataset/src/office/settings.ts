import { integer, material, quantity, real } from '@hornscan/scenario';
import { z } from 'zod';

const side = () => quantity('m', { min: 2, max: 100 });
const count = (usual: number) => integer(0, 200).default(usual);
const antennaHeight = () => quantity('m', { min: 0.1, max: 20 }).default(1.6);

/** The `randomOffice` section of a recipe, once its distributions are drawn. */
export const officeSchema = z.strictObject({
  length: side().default(7.2),
  width: side().default(7.2),
  height: quantity('m', { min: 2.3, max: 20 }).default(3),
  walls: material().default('concrete'),
  floor: material().default('concrete'),
  ceiling: material().default('ceiling_board'),
  windows: count(2),
  partitions: count(1),
  partitionMaterial: material().default('plasterboard'),
  cabinets: count(2),
  desks: count(3),
  screens: count(2),
  people: count(0),
  txHeight: antennaHeight(),
  rxHeight: antennaHeight(),
  minDistance: quantity('m', { min: 0.1, max: 100 }).default(1.5),
  nlosShare: real({ min: 0, max: 1 }).default(0),
});

export type OfficeSettings = z.output<typeof officeSchema>;
