import { distance, type Vec3 } from '@hornscan/core';
import type { Person } from '../scene.js';
import type { Step } from './packed-steps.js';

/** A ray that passes more than this below someone's feet is on another storey. */
const UNDERFOOT_M = 0.05;

/**
 * Three numbers for each time that a ray passes a person: for the left, right and top edge of a screen that faces the
 * ray, ±(π/2)·√(detour/2), positive where the screen reaches past the ray (3GPP TR 38.901, blockage model B).
 */
export function screenEdges(
  txM: Vec3,
  bends: readonly Step[],
  rxM: Vec3,
  people: readonly Person[],
): number[] {
  const pointsM = [txM, ...bends.map((bend) => bend.pointM), rxM];
  // A scattered ray has one bend, which is a new source; all other bends keep the wavefront.
  const scattered = bends.at(0)?.mechanism === 'scattering';
  const legsM = pointsM.slice(1).map((pointM, leg) => distance(pointsM[leg], pointM));
  const lengthM = legsM.reduce((sum, legM) => sum + legM);
  const edges: number[] = [];
  let travelledM = 0;
  for (let leg = 0; leg <= bends.length; leg++) {
    const legM = legsM[leg];
    const [beforeM, afterM] = scattered ? [0, 0] : [travelledM, lengthM - travelledM - legM];
    for (const person of people)
      edges.push(...passingEdges(person, pointsM[leg], pointsM[leg + 1], beforeM, afterM));
    travelledM += legM;
  }
  return edges;
}

function passingEdges(person: Person, from: Vec3, to: Vec3, beforeM: number, afterM: number): number[] {
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const levelM = Math.sqrt(x * x + y * y);
  // The offset keeps a person who stands exactly on a reflection point from meeting both legs, or neither.
  const [towardX, towardY] = [person.positionM[0] + 3.1e-9 - from[0], person.positionM[1] + 1.7e-9 - from[1]];
  const fraction = (towardX * x + towardY * y) / levelM ** 2;
  const heightM = from[2] + fraction * (to[2] - from[2]) - person.positionM[2];
  if (!(fraction > 0 && fraction < 1) || heightM < -UNDERFOOT_M) return [];
  const legM = distance(from, to);
  const [nearM, farM] = [beforeM + fraction * legM, afterM + (1 - fraction) * legM];
  const edge = (reachM: number): number => {
    const detourM = Math.sqrt(nearM ** 2 + reachM ** 2) + Math.sqrt(farM ** 2 + reachM ** 2) - nearM - farM;
    return Math.sign(reachM) * (Math.PI / 2) * Math.sqrt(Math.max(0, detourM) / 2);
  };
  const asideM = (towardX * y - towardY * x) / levelM;
  const halfM = person.widthM / 2;
  return [edge(halfM + asideM), edge(halfM - asideM), edge(((person.heightM - heightM) * levelM) / legM)];
}

/** The fraction of the field that the people leave. A screen stands on the floor, so nothing passes below it. */
export function blockage(edges: readonly number[], wavenumber: number): number {
  const root = Math.sqrt(wavenumber);
  let fraction = 1;
  for (let i = 0; i < edges.length; i += 3) {
    const across = (Math.atan(edges[i] * root) + Math.atan(edges[i + 1] * root)) / Math.PI;
    fraction *= 1 - across * (0.5 + Math.atan(edges[i + 2] * root) / Math.PI);
  }
  return fraction;
}
