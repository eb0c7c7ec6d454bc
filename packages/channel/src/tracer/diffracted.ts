import { cross, distance, dot, normalize, signedAngleRad, subtract, type Vec3 } from '@hornscan/core';
import { RayBuilder } from '../field/ray.js';
import type { Ray } from '../field/packed-steps.js';
import type { Bvh } from '../geometry/bvh.js';
import { COPLANAR_M, type Patch } from '../geometry/patches.js';
import { advance } from '../geometry/plane.js';
import { regionContains } from '../geometry/polygon.js';
import { reflectedBeams, sourceBeam, type Beam } from './beams.js';
import { apparentEnd, findChain, findCrossings, followChain, imagesOf } from './chain.js';
import { clearsCutoff } from './cutoff.js';
import { OPAQUE_DB, type Ends, type LinkInScene } from './link-in-scene.js';
import { MAX_PATHS, tooManyDiffractions } from './workload.js';
import { diffractionParameters } from '../diffraction/coefficient.js';
import {
  azimuthAbout,
  halfPlanesAt,
  diffractingEdges,
  isWithin,
  kellerPointM,
  liesInPlane,
  patchesAlong,
  type Edge,
} from '../diffraction/edges.js';
import { wedgeRoutes, type SlabTests } from '../diffraction/routes.js';
import { distanceParameterM } from '../diffraction/utd.js';
import { areAlike } from '../materials/surface.js';

const SAME_POINT_M = 2 * COPLANAR_M;
/** Skew, so that points in a row along an axis get different keys. */
const SORTING_AXIS: Vec3 = [0.71, 0.53, 0.43];

/** Where an edge is met, for the nudged antennas. */
interface DiffractionPoint {
  readonly edge: Edge;
  readonly pointM: Vec3;
  readonly key: number;
}

/** The mirrors before and after the edge, and where the antennas appear to be in them. */
interface MirroredEnds {
  readonly before: readonly Patch[];
  readonly after: readonly Patch[];
  readonly exact: Ends;
  readonly nudged: Ends;
  /** Where the edge must be met. */
  readonly region: readonly number[];
}

/** Paths over one edge: alone, and with one reflection before or after it. */
export function traceDiffracted(link: LinkInScene, progress: (fraction: number) => void): Ray[] {
  const { geometry } = link;
  const beamsFrom = (sourceM: Vec3): Beam[] =>
    link.options.reflections > 0 ? reflectedBeams(geometry, sourceBeam(sourceM)) : [];
  const mirrored = [
    mirroredEnds(link, [], [], []),
    ...beamsFrom(link.txM).map((beam) => mirroredEnds(link, beam.patches, [], beam.region)),
    ...beamsFrom(link.rxM).map((beam) => mirroredEnds(link, [], beam.patches, beam.region)),
  ];
  const edges = diffractingEdges(geometry);
  const slabs = slabTestsOf(link);
  const rays: Ray[] = [];
  mirrored.forEach((ends, index) => {
    progress(index / mirrored.length);
    for (const { edge, pointM } of distinctPoints(diffractionPoints(ends, edges))) {
      const ray = diffractedRay(link, ends, edge, pointM, slabs);
      if (ray && clearsCutoff(link, ray)) rays.push(ray);
    }
    if (rays.length > MAX_PATHS) throw tooManyDiffractions();
  });
  return rays;
}

function diffractionPoints(
  { before, after, nudged, region }: MirroredEnds,
  edges: Bvh<Edge>,
): DiffractionPoint[] {
  const mirror = before.at(0) ?? after.at(0);
  const points: DiffractionPoint[] = [];
  for (const edge of edges.nearRegion(region)) {
    const alongM = kellerPointM(edge, nudged.txM, nudged.rxM);
    if (!isWithin(edge, alongM) || (mirror && liesInPlane(edge, mirror))) continue;
    const pointM = advance(edge.startM, edge.direction, alongM);
    if (regionContains(region, pointM)) points.push({ edge, pointM, key: dot(pointM, SORTING_AXIS) });
  }
  return points;
}

/** Objects that touch have edges on one line, and each finds the same point. */
function distinctPoints(points: DiffractionPoint[]): DiffractionPoint[] {
  points.sort((a, b) => a.key - b.key);
  return points.filter(({ edge, pointM, key }, index) => {
    for (let i = index - 1; i >= 0 && key - points[i].key <= SAME_POINT_M; i--) {
      const parallel = Math.abs(dot(edge.direction, points[i].edge.direction)) > 1 - 1e-6;
      if (parallel && distance(pointM, points[i].pointM) <= SAME_POINT_M) return false;
    }
    return true;
  });
}

function mirroredEnds(
  link: LinkInScene,
  before: readonly Patch[],
  after: readonly Patch[],
  region: readonly number[],
): MirroredEnds {
  const seen = ({ txM, rxM }: Ends): Ends => ({
    txM: imagesOf(txM, before)[before.length],
    rxM: imagesOf(rxM, after)[after.length],
  });
  return { before, after, exact: seen(link), nudged: seen(link.nudged[0]), region };
}

function slabTestsOf({ absorptionDb, medium }: LinkInScene): SlabTests {
  return {
    isOpaque: (object) => absorptionDb[object] > OPAQUE_DB,
    areAlike: (a, b) => areAlike(medium.surfaces[a], medium.surfaces[b]),
  };
}

function diffractedRay(
  link: LinkInScene,
  ends: MirroredEnds,
  edge: Edge,
  nudgedM: Vec3,
  slabs: SlabTests,
): Ray | undefined {
  const inward = findChain(link, link.nudged[0].txM, ends.before, nudgedM);
  const outward = inward && findChain(link, nudgedM, ends.after, link.nudged[0].rxM);
  if (!inward || !outward) return undefined;
  const azimuthOf = azimuthAbout(edge);
  const [fromRad, toRad] = [ends.nudged.txM, ends.nudged.rxM].map((endM) =>
    azimuthOf(subtract(endM, nudgedM)),
  );
  const halfPlanes = halfPlanesAt(link.geometry, edge, nudgedM);
  const wedge = wedgeRoutes(halfPlanes, fromRad, toRad, slabs);
  if (!wedge) return undefined;
  const own = patchesAlong(link.geometry, edge);
  const crossingsIn = findCrossings(link, inward, link.cutoffDb, [], own);
  const crossingsOut = crossingsIn && findCrossings(link, outward, link.cutoffDb, own, []);
  const alongM = kellerPointM(edge, ends.exact.txM, ends.exact.rxM);
  if (!crossingsIn || !crossingsOut || Number.isNaN(alongM)) return undefined;

  const pointM = advance(edge.startM, edge.direction, alongM);
  const [inM, outM] = [distance(ends.exact.txM, pointM), distance(pointM, ends.exact.rxM)];
  const ray = new RayBuilder(link.packedSteps, normalize(subtract(apparentEnd(inward, pointM), link.txM)));
  followChain(ray, inward, crossingsIn, link.txM, pointM);
  const onward = normalize(subtract(ends.exact.rxM, pointM));
  const cosSkew = dot(onward, edge.direction);
  const parameters = diffractionParameters(wedge, {
    cosSkew,
    distanceM: distanceParameterM(inM, outM, cosSkew),
    nudgeRad: [
      signedAngleRad(fromRad - azimuthOf(subtract(ends.exact.txM, pointM))),
      signedAngleRad(toRad - azimuthOf(onward)),
    ],
  });
  const object = halfPlanes.reduce(
    (last, halfPlane) => Math.max(last, ...halfPlane.faces.map((face) => face.facet.object)),
    0,
  );
  const across = (direction: Vec3): Vec3 => normalize(cross(edge.direction, direction));
  const deflection = { outward: onward, axisIn: across(ray.direction), axisOut: across(onward), parameters };
  ray.deflect({ mechanism: 'diffraction', object, pointM }, deflection);
  followChain(ray, outward, crossingsOut, pointM, link.rxM);
  return ray.finish(inM + outM);
}
