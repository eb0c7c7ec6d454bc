import {
  InputError,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  vectorAt,
  type Vec3,
} from '@hornscan/core';
import type { SceneObject } from '../scene.js';

/** A triangle narrower than this is degenerate. */
const LEAST_WIDTH_M = 1e-7;
const GREATEST_COORDINATE_M = 1e5;
/** A closed surface that measures this much along every axis is a room. */
const LEAST_ROOM_M = 2;

interface Vertex {
  readonly id: number;
  readonly pointM: Vec3;
}

/** A sound triangle of the scene. */
export interface Facet {
  /** Its object's place in the scene. */
  readonly object: number;
  readonly vertices: readonly Vertex[];
  readonly corners: readonly Vec3[];
  readonly areaM2: number;
  /** Points out of the body, if there is one. */
  normal: Vec3;
  body: Body | undefined;
}

/** A closed, connected part of an object. */
export interface Body {
  readonly facets: readonly Facet[];
  readonly isRoom: boolean;
}

/** The same for both directions of a side. */
export const sideKey = (a: Vertex, b: Vertex): number =>
  Math.min(a.id, b.id) * 2 ** 26 + Math.max(a.id, b.id);

/** Welds equal corners, and leaves out degenerate triangles (counted by object) and repeated ones. */
export function collectFacets(objects: readonly SceneObject[]): { facets: Facet[]; degenerate: number[] } {
  const welded = new Map<string, Vertex>();
  const weld = (pointM: Vec3): Vertex => {
    const key = `${Math.round(pointM[0] * 1e9)},${Math.round(pointM[1] * 1e9)},${Math.round(pointM[2] * 1e9)}`;
    let vertex = welded.get(key);
    if (!vertex) welded.set(key, (vertex = { id: welded.size, pointM }));
    return vertex;
  };
  const degenerate = objects.map(() => 0);
  const facets = objects.flatMap((object, index) => {
    checkCoordinates(object);
    const distinct = new Map<string, Facet>();
    for (let first = 0; first < object.trianglesM.length / 3; first += 3) {
      const vertices = [0, 1, 2].map((corner) => weld(vectorAt(object.trianglesM, first + corner)));
      const facet = makeFacet(index, vertices);
      const ids = vertices.map((vertex) => vertex.id).sort((a, b) => a - b);
      if (facet) distinct.set(ids.join(), facet);
      else degenerate[index]++;
    }
    const own = [...distinct.values()];
    findBodies(own);
    return own;
  });
  return { facets, degenerate };
}

function checkCoordinates({ name, trianglesM }: SceneObject): void {
  if (trianglesM.length % 9 !== 0) {
    throw new InputError(
      `"${name}" has ${trianglesM.length} coordinates, which is not a whole number of triangles.`,
      'Give nine numbers a triangle: x, y and z of each corner.',
    );
  }
  const bad = trianglesM.findIndex((value) => !(Math.abs(value) <= GREATEST_COORDINATE_M));
  if (bad < 0) return;
  throw new InputError(
    `Triangle ${Math.floor(bad / 9) + 1} of "${name}" has the coordinate ${trianglesM[bad]}.`,
    `Give coordinates in metres, within ${GREATEST_COORDINATE_M / 1000} km of the origin.`,
  );
}

function makeFacet(object: number, vertices: Vertex[]): Facet | undefined {
  const corners = vertices.map((vertex) => vertex.pointM);
  const [a, b, c] = corners;
  const product = cross(subtract(b, a), subtract(c, a));
  const twiceArea = norm(product);
  if (twiceArea <= LEAST_WIDTH_M * Math.max(distance(a, b), distance(b, c), distance(c, a))) return undefined;
  const normal: Vec3 = [product[0] / twiceArea, product[1] / twiceArea, product[2] / twiceArea];
  return { object, vertices, corners, areaM2: twiceArea / 2, normal, body: undefined };
}

/** Marks each connected part whose every side joins exactly two triangles, and turns its normals outward. */
function findBodies(facets: readonly Facet[]): void {
  const sides = new Map<number, { facet: Facet; from: Vertex }[]>();
  const keyOf = (facet: Facet, side: number): number =>
    sideKey(facet.vertices[side], facet.vertices[(side + 1) % 3]);
  for (const facet of facets) {
    facet.vertices.forEach((from, side) => {
      const users = sides.get(keyOf(facet, side));
      if (users) users.push({ facet, from });
      else sides.set(keyOf(facet, side), [{ facet, from }]);
    });
  }
  const winding = new Map<Facet, number>();
  for (const seed of facets) {
    if (winding.has(seed)) continue;
    winding.set(seed, 1);
    const part = [seed];
    let closed = true;
    for (const facet of part) {
      for (let side = 0; side < 3; side++) {
        const users = sides.get(keyOf(facet, side)) ?? [];
        if (users.length !== 2) closed = false;
        for (const { facet: neighbour, from } of users) {
          if (winding.has(neighbour)) continue;
          winding.set(neighbour, (winding.get(facet) ?? 1) * (from === facet.vertices[side] ? -1 : 1));
          part.push(neighbour);
        }
      }
    }
    if (closed) makeBody(part, winding);
  }
}

function makeBody(facets: readonly Facet[], winding: ReadonlyMap<Facet, number>): void {
  const origin = facets[0].corners[0];
  const volumeM3 = facets.reduce(
    (sum, facet) =>
      sum +
      ((winding.get(facet) ?? 1) * facet.areaM2 * dot(facet.normal, subtract(facet.corners[0], origin))) / 3,
    0,
  );
  if (Math.abs(volumeM3) < 1e-12) return;
  const { min, max } = boundsOf(facets.flatMap((facet) => facet.corners));
  const isRoom =
    Math.abs(volumeM3) >= LEAST_ROOM_M ** 3 &&
    [0, 1, 2].every((axis) => max[axis] - min[axis] >= LEAST_ROOM_M);
  const body = { facets, isRoom };
  for (const facet of facets) {
    facet.normal = scale(facet.normal, (winding.get(facet) ?? 1) * Math.sign(volumeM3));
    facet.body = body;
  }
}
