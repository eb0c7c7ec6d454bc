import { cross, distance, dot, normalize, scale, subtract, type Vec3 } from '@hornscan/core';
import { Bvh } from '../geometry/bvh.js';
import { sideKey } from '../geometry/facets.js';
import type { Geometry } from '../geometry/geometry.js';
import { facesAt } from '../geometry/layers.js';
import { COPLANAR_M, type Face, type Patch } from '../geometry/patches.js';
import { advance, heightAbove, perpendicularTo } from '../geometry/plane.js';

/** How far from an edge we look for the faces that meet there. */
const PROBE_M = 1e-4;
/** An antenna this close to the line of an edge has no azimuth about it. */
const ON_LINE_M = 1e-5;

/** A side of a triangle that may diffract. */
export interface Edge {
  readonly startM: Vec3;
  readonly endM: Vec3;
  readonly direction: Vec3;
  /** The start, the direction and the length in one array, since millions of edges are tried. */
  readonly line: readonly number[];
  /** The patches whose planes hold the edge; found when first needed. */
  patches: readonly Patch[] | undefined;
}

/** A half-plane that starts at an edge. */
export interface HalfPlane {
  /** Counter-clockwise about the edge. */
  readonly azimuthRad: number;
  /** Across the half-plane, toward greater azimuth. */
  readonly normal: Vec3;
  readonly faces: Face[];
}

const known = new WeakMap<Geometry, Bvh<Edge>>();

export function diffractingEdges(geometry: Geometry): Bvh<Edge> {
  let tree = known.get(geometry);
  if (!tree) {
    const edges = [...new Map(geometry.patches.flatMap(borders)).values()].map(makeEdge);
    known.set(
      geometry,
      (tree = new Bvh(
        edges,
        (edge) => [edge.startM, edge.endM],
        (edge) => makeEdge([edge.startM, edge.endM]),
      )),
    );
  }
  return tree;
}

/** The sides of a patch's triangles, less those inside one object's surface. */
function borders(patch: Patch): [number, Vec3[]][] {
  const sides = new Map<number, { ends: Vec3[]; facets: Face['facet'][] }>();
  for (const { facet } of patch.faces) {
    facet.vertices.forEach((from, i) => {
      const to = facet.vertices[(i + 1) % 3];
      const side = sides.get(sideKey(from, to));
      if (side) side.facets.push(facet);
      else sides.set(sideKey(from, to), { ends: [from.pointM, to.pointM], facets: [facet] });
    });
  }
  const isInner = ([from, to]: Vec3[], facets: Face['facet'][]): boolean => {
    if (facets.length !== 2 || facets[0].object !== facets[1].object) return false;
    const across = cross(patch.normal, subtract(to, from));
    const [a, b] = facets.map(({ corners }) =>
      corners.reduce((sum, at) => sum + dot(across, subtract(at, from)), 0),
    );
    return a * b < 0;
  };
  return [...sides]
    .filter(([, side]) => !isInner(side.ends, side.facets))
    .map(([key, side]) => [key, side.ends]);
}

function makeEdge([startM, endM]: Vec3[]): Edge {
  const direction = normalize(subtract(endM, startM));
  return {
    startM,
    endM,
    direction,
    line: [...startM, ...direction, distance(startM, endM)],
    patches: undefined,
  };
}

/** How far along the edge the lines to two points make the same angle with it; NaN for a point on its line. */
export function kellerPointM({ line }: Edge, a: Vec3, b: Vec3): number {
  const aAlongM = (a[0] - line[0]) * line[3] + (a[1] - line[1]) * line[4] + (a[2] - line[2]) * line[5];
  const bAlongM = (b[0] - line[0]) * line[3] + (b[1] - line[1]) * line[4] + (b[2] - line[2]) * line[5];
  const aOffM = offLineM(line, a, aAlongM);
  const bOffM = offLineM(line, b, bAlongM);
  return aOffM < ON_LINE_M || bOffM < ON_LINE_M ? NaN : (aAlongM * bOffM + bAlongM * aOffM) / (aOffM + bOffM);
}

function offLineM(line: readonly number[], pointM: Vec3, alongM: number): number {
  const x = pointM[0] - line[0] - alongM * line[3];
  const y = pointM[1] - line[1] - alongM * line[4];
  const z = pointM[2] - line[2] - alongM * line[5];
  return Math.sqrt(x * x + y * y + z * z);
}

export const isWithin = ({ line }: Edge, alongM: number): boolean => alongM >= 0 && alongM < line[6];

export function liesInPlane(edge: Edge, patch: Patch): boolean {
  return (
    Math.max(Math.abs(heightAbove(patch, edge.startM)), Math.abs(heightAbove(patch, edge.endM))) <=
    2 * COPLANAR_M
  );
}

export function patchesAlong(geometry: Geometry, edge: Edge): readonly Patch[] {
  edge.patches ??= geometry.patchTree
    .nearSegment(edge.startM, edge.endM)
    .filter((patch) => liesInPlane(edge, patch) && Math.abs(dot(patch.normal, edge.direction)) < 0.1);
  return edge.patches;
}

/** Measures the azimuth of a direction about an edge. */
export function azimuthAbout(edge: Edge): (direction: Vec3) => number {
  const x = perpendicularTo(edge.direction);
  const y = cross(edge.direction, x);
  return (direction) => Math.atan2(dot(direction, y), dot(direction, x));
}

/**
 * All that meets at one point of an edge, of whatever object. Looking, and not trusting the mesh's own neighbours,
 * makes the foot of a box on the floor a hollow corner, and two flush boxes one flat face.
 */
export function halfPlanesAt(geometry: Geometry, edge: Edge, pointM: Vec3): HalfPlane[] {
  const azimuthOf = azimuthAbout(edge);
  const halfPlanes: HalfPlane[] = [];
  for (const patch of patchesAlong(geometry, edge)) {
    const across = cross(patch.normal, edge.direction);
    for (let side = -1; side <= 1; side += 2) {
      const faces = facesAt(geometry, patch, advance(pointM, across, side * PROBE_M));
      if (faces.length === 0) continue;
      halfPlanes.push({
        azimuthRad: azimuthOf(scale(across, side)),
        normal: scale(patch.normal, side),
        faces,
      });
    }
  }
  return halfPlanes;
}
