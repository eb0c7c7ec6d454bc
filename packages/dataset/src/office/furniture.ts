import type { RandomStream } from '@hornscan/core';
import type { Section } from '@hornscan/scenario';
import { lengthBetween, pick, toMillimetre, type Block } from './block.js';
import type { OfficeSettings } from './settings.js';

/** One thing in the room: the space that it takes, and the scene's entry for it. */
export interface Item {
  readonly block: Block;
  readonly object: Section;
}

/** Proposes a place for a thing. It may not fit, which the caller checks. */
export type Proposal = (stream: RandomStream, office: OfficeSettings) => Item;

/** The walls at y = 0, x = length, y = width and x = 0. */
export type Wall = 0 | 1 | 2 | 3;
export const WINDOW_WALL: Wall = 0;
export const SOLID_WALLS: readonly Wall[] = [1, 2, 3];
const WALLS: readonly Wall[] = [WINDOW_WALL, ...SOLID_WALLS];

const DESK_HEIGHT_M = 0.75;
const DESK_TOP_M = 0.03;
const GAP_TO_WALL_M = 0.03;

type Range = readonly [low: number, high: number];

export const wallLengthM = (office: OfficeSettings, wall: Wall): number =>
  wall % 2 ? office.width : office.length;
const roomDepthM = (office: OfficeSettings, wall: Wall): number => (wall % 2 ? office.length : office.width);

/** The block that spans `along` a wall and `out` from it into the room. */
export function atWall(office: OfficeSettings, wall: Wall, along: Range, out: Range, up: Range): Block {
  const depthM = roomDepthM(office, wall);
  const across: Range = wall === 1 || wall === 2 ? [depthM - out[1], depthM - out[0]] : out;
  const [x, y] = wall % 2 ? [across, along] : [along, across];
  return { min: [x[0], y[0], up[0]], max: [x[1], y[1], up[1]] };
}

/** A stretch of `lengthM` anywhere within `spanM`, at least `marginM` from its ends. */
export function stretch(stream: RandomStream, lengthM: number, spanM: number, marginM: number): Range {
  const startM = lengthBetween(stream, marginM, spanM - marginM - lengthM);
  return [startM, toMillimetre(startM + lengthM)];
}

/** A sheet's ends and heights, as walls, doors and windows have them. */
export function sheetOf({ min, max }: Block): Section {
  return { from: [min[0], min[1]], to: [max[0], max[1]], bottom: min[2], top: max[2] };
}

function boxItem(block: Block, material: string): Item {
  const { min, max } = block;
  const center = min.map((low, axis) => toMillimetre((low + max[axis]) / 2));
  const size = min.map((low, axis) => toMillimetre(max[axis] - low));
  return { block, object: { box: { center, size }, material } };
}

/** It stands out from a wall, leaves a way past its end, and may stop short of the ceiling. */
export const partition: Proposal = (stream, office) => {
  const wall = pick(stream, SOLID_WALLS);
  const along = stretch(stream, 0, wallLengthM(office, wall), 1.5);
  const reachM = lengthBetween(stream, 0.3 * roomDepthM(office, wall), 0.55 * roomDepthM(office, wall));
  const isLoadBearing = office.partitionMaterial === 'concrete';
  const topM = isLoadBearing || stream.uniform() < 0.5 ? office.height : lengthBetween(stream, 2.1, 2.25);
  const block = atWall(office, wall, along, [0, reachM], [0, topM]);
  return { block, object: { wall: sheetOf(block), material: office.partitionMaterial } };
};

export const cabinet: Proposal = (stream, office) => {
  const wall = pick(stream, SOLID_WALLS);
  const along = stretch(stream, lengthBetween(stream, 0.8, 1.6), wallLengthM(office, wall), GAP_TO_WALL_M);
  const out: Range = [GAP_TO_WALL_M, lengthBetween(stream, 0.4, 0.55)];
  const up: Range = [0, pick(stream, [1.1, 1.8, 2])];
  return boxItem(atWall(office, wall, along, out, up), pick(stream, ['metal', 'wood', 'chipboard']));
};

/** Its top alone, against a wall or in the open. */
export const desk: Proposal = (stream, office) => {
  const wall = pick(stream, WALLS);
  const along = stretch(stream, pick(stream, [1.4, 1.6, 1.8]), wallLengthM(office, wall), GAP_TO_WALL_M);
  const out: Range =
    stream.uniform() < 0.5
      ? [GAP_TO_WALL_M, GAP_TO_WALL_M + 0.8]
      : stretch(stream, 0.8, roomDepthM(office, wall), 0.8);
  const up: Range = [DESK_HEIGHT_M - DESK_TOP_M, DESK_HEIGHT_M];
  return boxItem(atWall(office, wall, along, out, up), pick(stream, ['wood', 'chipboard']));
};

/** A monitor along the desk's long edge that lies further from the room's middle. */
export function screenOnDesk(stream: RandomStream, office: OfficeSettings, { min, max }: Block): Item {
  const wall: Wall = max[0] - min[0] > max[1] - min[1] ? 0 : 3;
  const [along, across] = wall === 0 ? [0, 1] : [1, 0];
  const [startM, endM] = stretch(stream, lengthBetween(stream, 0.5, 0.7), max[along] - min[along], 0.2);
  const outM = min[across] + max[across] < roomDepthM(office, wall) ? min[across] + 0.15 : max[across] - 0.15;
  const up: Range = [DESK_HEIGHT_M + 0.1, DESK_HEIGHT_M + 0.45];
  const block = atWall(office, wall, [min[along] + startM, min[along] + endM], [outM, outM], up);
  return { block, object: { wall: sheetOf(block), material: 'metal' } };
}

/** A large display on a stand, near a wall. */
export const screenOnStand: Proposal = (stream, office) => {
  const wall = pick(stream, SOLID_WALLS);
  const along = stretch(stream, lengthBetween(stream, 1, 1.5), wallLengthM(office, wall), 0.3);
  const block = atWall(office, wall, along, stretch(stream, 0, 1, 0.3), [1, 1.8]);
  return { block, object: { wall: sheetOf(block), material: 'metal' } };
};

export const person: Proposal = (stream, office) => {
  const [width, height] = [lengthBetween(stream, 0.35, 0.5), lengthBetween(stream, 1.55, 1.9)];
  const [x, y] = [office.length, office.width].map((spanM) => stretch(stream, width, spanM, 0.3));
  const position = [x, y].map(([low, high]) => toMillimetre((low + high) / 2));
  return { block: atWall(office, 0, x, y, [0, height]), object: { person: { position, height, width } } };
};
