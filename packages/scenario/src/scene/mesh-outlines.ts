import {
  cross,
  distance2,
  dot,
  edgesOf,
  norm,
  normalize,
  subtract,
  vectorAt,
  type Vec2,
  type Vec3,
} from '@hornscan/core';
import type { Piece, Role } from './piece.js';
import { TOLERANCE_M } from './polygon.js';

/** A plan of a detailed mesh keeps its longest lines. */
const MOST_LINES = 3000;
/** Faces that meet at less than about 25° show no edge. */
const SMOOTH_COSINE = 0.9;

interface Line {
  readonly piece: Piece;
  readonly role: Role;
  readonly closed: false;
  readonly outlineM: readonly [Vec2, Vec2];
  readonly topM: number;
}

interface Edge {
  readonly ends: readonly [Vec3, Vec3];
  readonly normals: Vec3[];
  /** The lowest and highest point of the faces that meet at it. */
  lowM: number;
  topM: number;
}

const keyOf = (ends: readonly (readonly number[])[]) =>
  ends
    .map((end) => end.map((value) => Math.round(value / TOLERANCE_M)).join())
    .sort()
    .join(' ');

/** The rims and creases of meshes, seen from above. A face that spans `antennaHeightM` counts as a wall. */
export function meshOutlines(pieces: readonly Piece[], antennaHeightM: number): Line[] {
  const lines = new Map<string, Line>();
  for (const piece of pieces) {
    for (const {
      ends: [a, b],
      lowM,
      topM,
    } of creases(piece.trianglesM)) {
      const outlineM = [
        [a[0], a[1]],
        [b[0], b[1]],
      ] as const;
      // What hangs wholly overhead would only hide the room.
      if (distance2(...outlineM) < TOLERANCE_M || lowM > antennaHeightM) continue;
      const key = keyOf(outlineM);
      if ((lines.get(key)?.topM ?? -Infinity) >= topM) continue;
      lines.set(key, {
        piece,
        role: topM >= antennaHeightM ? 'wall' : 'furniture',
        closed: false,
        outlineM,
        topM,
      });
    }
  }
  return [...lines.values()]
    .sort((a, b) => distance2(...b.outlineM) - distance2(...a.outlineM))
    .slice(0, MOST_LINES);
}

function creases(trianglesM: Float64Array): Edge[] {
  const edges = new Map<string, Edge>();
  for (let first = 0; first < trianglesM.length / 3; first += 3) {
    const corners = [0, 1, 2].map((corner) => vectorAt(trianglesM, first + corner));
    const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
    if (norm(normal) === 0) continue;
    const heightsM = corners.map(([, , z]) => z);
    for (const ends of edgesOf(corners)) {
      const key = keyOf(ends);
      const edge = edges.get(key) ?? { ends, normals: [], lowM: Infinity, topM: -Infinity };
      edge.normals.push(normalize(normal));
      edge.lowM = Math.min(edge.lowM, ...heightsM);
      edge.topM = Math.max(edge.topM, ...heightsM);
      edges.set(key, edge);
    }
  }
  const isCrease = ({ normals }: Edge) =>
    normals.length === 1 || normals.some((normal) => Math.abs(dot(normal, normals[0])) < SMOOTH_COSINE);
  return [...edges.values()].filter(isCrease);
}
