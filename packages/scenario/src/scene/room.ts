import { edgesOf, type Vec2 } from '@hornscan/core';
import { atKey, KeyError } from '../document/places.js';
import type { Room } from '../schema/scene.js';
import type { Palette, Slab } from './materials.js';
import type { Piece } from './piece.js';
import { polygonTriangles, withoutRepeats } from './polygon.js';
import { placeOpening, wallPieces, type Wall } from './walls.js';

/** With x to the east and y to the north. */
const RECTANGLE_WALLS = ['south wall', 'east wall', 'north wall', 'west wall'];
const KEY = ['scene', 'room'];

export function roomShape({ size, outline = [], height = 0 }: Room): {
  corners: readonly Vec2[];
  heightM: number;
} {
  if (!size) return { corners: withoutRepeats(outline), heightM: height };
  const [x, y, heightM] = size;
  return {
    corners: [
      [0, 0],
      [x, 0],
      [x, y],
      [0, y],
    ],
    heightM,
  };
}

export function roomPieces(room: Room, palette: Palette): Piece[] {
  const { corners, heightM } = roomShape(room);
  const floorM = atKey([...KEY, 'outline'], () => polygonTriangles(corners.map(([x, y]) => [x, y, 0])));
  const level = (name: 'floor' | 'ceiling', z: number): Piece[] => {
    const slab = palette.slab(room[name], room[`${name}Thickness`], [...KEY, name]);
    return slab
      ? [{ name, ...slab, trianglesM: floorM.map((value, index) => (index % 3 === 2 ? z : value)) }]
      : [];
  };
  const slab = palette.slab(room.walls, room.wallThickness, [...KEY, 'walls']);
  return [
    ...level('floor', 0),
    ...level('ceiling', heightM),
    ...wallPieces(wallsOf(room, slab), room, KEY, palette),
  ];
}

function wallsOf(room: Room, slab?: Slab): Wall[] {
  const { corners, heightM } = roomShape(room);
  return edgesOf(corners).map(([from, to], index) => {
    const name = room.size ? RECTANGLE_WALLS[index] : `wall ${index + 1}`;
    return { name, role: 'wall', from, to, bottomM: 0, topM: heightM, slab };
  });
}

export function openingsFit(room: Room): boolean {
  try {
    for (const opening of [...room.doors, ...room.windows, ...room.panels])
      placeOpening(opening, wallsOf(room), KEY);
    return true;
  } catch (error) {
    if (error instanceof KeyError) return false;
    throw error;
  }
}
