import { distance2, rounded, sideOf, type Vec2 } from '@hornscan/core';
import { KeyError, type KeyPath } from '../document/places.js';
import type { Openings } from '../schema/scene.js';
import type { Palette, Slab } from './materials.js';
import type { Piece, Role } from './piece.js';
import { TOLERANCE_M } from './polygon.js';

/** An upright rectangle. It has no slab if it is left open. */
export interface Wall {
  readonly name: string;
  readonly role: Role;
  readonly from: Vec2;
  readonly to: Vec2;
  readonly bottomM: number;
  readonly topM: number;
  readonly slab: Slab | undefined;
}

/** A rectangle on a wall: `startM` and `endM` run along it. */
interface Patch extends Pick<Wall, 'name' | 'role' | 'bottomM' | 'topM' | 'slab'> {
  readonly wall: Wall;
  readonly startM: number;
  readonly endM: number;
}

const KINDS = [
  ['doors', 'door', 'door'],
  ['windows', 'window', 'window'],
  ['panels', 'panel', 'wall'],
] as const;

/** The walls, with their doors, windows and panels set into them. `key` leads to the section with the openings. */
export function wallPieces(
  walls: readonly Wall[],
  openings: Openings,
  key: KeyPath,
  palette: Palette,
): Piece[] {
  const insets: Patch[] = [];
  for (const [list, noun, role] of KINDS) {
    openings[list].forEach((opening, index) => {
      const openingKey = [...key, list, index];
      const patch = {
        ...placeOpening(opening, walls, openingKey),
        name: opening.name ?? `${noun} ${index + 1}`,
        role,
        slab: palette.slab(opening.material, opening.thickness, [...openingKey, 'material']),
      };
      // A door or a window may be set into a panel, and comes first.
      const rival = insets.find(
        (other) => (other.role === 'wall') === (role === 'wall') && overlap(other, patch),
      );
      if (rival)
        throw new KeyError(openingKey, `This ${noun} overlaps "${rival.name}".`, 'Move one of them.');
      insets.push(patch);
    });
  }
  return walls.flatMap((wall) => {
    const whole = { ...wall, wall, startM: 0, endM: distance2(wall.from, wall.to) };
    return tile(wall, [...insets.filter((inset) => inset.wall === wall), whole]);
  });
}

export function placeOpening(opening: Openings['doors'][number], walls: readonly Wall[], key: KeyPath) {
  for (const wall of walls) {
    const [first, second] = [alongWall(wall, opening.from), alongWall(wall, opening.to)];
    if (first === undefined || second === undefined) continue;
    if (Math.abs(first - second) < TOLERANCE_M)
      throw new KeyError(key, 'This has no width.', 'Move `to` away from `from`.');
    const heightM = wall.topM - wall.bottomM;
    const { bottom, top = heightM } = opening;
    if (bottom < 0 || top <= bottom || top > heightM + TOLERANCE_M) {
      const problem = `It reaches from ${bottom} m up to ${top} m, in a wall that is ${rounded(heightM, 3)} m high.`;
      throw new KeyError(key, problem, 'Set bottom and top within the wall, with top the higher.');
    }
    const topM = top > heightM - TOLERANCE_M ? wall.topM : wall.bottomM + top;
    return {
      wall,
      startM: Math.min(first, second),
      endM: Math.max(first, second),
      bottomM: wall.bottomM + bottom,
      topM,
    };
  }
  throw new KeyError(
    key,
    `[${opening.from.join(', ')}] to [${opening.to.join(', ')}] does not lie on a wall.`,
    'Put both ends on the same wall, to within 1 cm.',
  );
}

/** How far along the wall a point lies, if it is on it. Points on a slanting wall are seldom typed exactly. */
function alongWall({ from, to }: Wall, point: Vec2): number | undefined {
  const reachM = 0.01;
  const lengthM = distance2(from, to);
  const alongM =
    ((point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1])) / lengthM;
  if (Math.abs(sideOf(from, to, point)) / lengthM > reachM || alongM < -reachM || alongM > lengthM + reachM)
    return undefined;
  return alongM < TOLERANCE_M ? 0 : alongM > lengthM - TOLERANCE_M ? lengthM : alongM;
}

function overlap(a: Patch, b: Patch): boolean {
  const widthM = Math.min(a.endM, b.endM) - Math.max(a.startM, b.startM);
  const heightM = Math.min(a.topM, b.topM) - Math.max(a.bottomM, b.bottomM);
  return a.wall === b.wall && Math.min(widthM, heightM) > TOLERANCE_M;
}

/** Cuts the wall along every patch's edges, so that triangles meet corner to corner. A cell goes to its first patch. */
function tile(wall: Wall, patches: readonly Patch[]): Piece[] {
  const lengthM = distance2(wall.from, wall.to);
  const pointAt = (alongM: number): Vec2 => {
    const coordinate = (axis: number) =>
      wall.from[axis] + ((wall.to[axis] - wall.from[axis]) / lengthM) * alongM;
    return alongM === lengthM ? wall.to : [coordinate(0), coordinate(1)];
  };
  const triangles = patches.map((): number[] => []);
  for (const [startM, endM] of intervals(patches.flatMap((patch) => [patch.startM, patch.endM]))) {
    const [a, b] = [pointAt(startM), pointAt(endM)];
    for (const [low, high] of intervals(patches.flatMap((patch) => [patch.bottomM, patch.topM]))) {
      const [alongM, z] = [(startM + endM) / 2, (low + high) / 2];
      const owner = patches.findIndex(
        (patch) => alongM > patch.startM && alongM < patch.endM && z > patch.bottomM && z < patch.topM,
      );
      triangles[owner].push(...a, low, ...b, low, ...b, high, ...a, low, ...b, high, ...a, high);
    }
  }
  const pieces = patches.flatMap(({ name, role, slab, startM, endM }, index): Piece[] => {
    if (!slab || triangles[index].length === 0) return [];
    const drawing = { role, outlineM: [pointAt(startM), pointAt(endM)] };
    return [{ name, ...slab, trianglesM: Float64Array.from(triangles[index]), drawing }];
  });
  return pieces.reverse();
}

/** The stretches between cuts, less the slivers that rounding leaves. */
function intervals(cuts: readonly number[]): [number, number][] {
  const sorted = cuts
    .toSorted((a, b) => a - b)
    .filter((cut, index, all) => index === 0 || cut - all[index - 1] > 1e-9);
  return sorted.slice(1).map((cut, index) => [sorted[index], cut]);
}
