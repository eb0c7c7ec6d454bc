import { boundsOf, distance, dot, normalize, padded, subtract, type Vec3 } from '@hornscan/core';
import { advance } from '../geometry/plane.js';
import type { LinkInScene } from './link-in-scene.js';
import {
  halfPlanesAt,
  diffractingEdges,
  isWithin,
  kellerPointM,
  type HalfPlane,
} from '../diffraction/edges.js';

/** The usual clearance of a link: this fraction of the first Fresnel zone's radius. */
const CLEARANCE = 0.6;

interface Grazed {
  readonly pointM: Vec3;
  readonly object: number;
}

/**
 * Each edge that the line of sight grazes takes half of the free-space field, whatever the edge before it left. Two
 * in a row so leave nothing, where about a third remains; mending that takes double diffraction.
 */
export function grazingWarnings(link: LinkInScene): string[] {
  const grazed = grazedEdges(link);
  const along = normalize(subtract(link.rxM, link.txM));
  const inRow = (a: Grazed, b: Grazed): boolean =>
    dot(subtract(b.pointM, a.pointM), along) > Math.SQRT1_2 * distance(a.pointM, b.pointM) + 1e-4;
  for (const first of grazed) {
    const second = grazed.find((other) => inRow(first, other));
    if (!second) continue;
    const names = new Set([first, second].map(({ object }) => `"${link.scene.objects[object].name}"`));
    return [
      `The line from Tx to Rx grazes two edges in a row, of ${[...names].join(' and ')}. ` +
        'Diffraction is of first order, so its level may be wrong by tens of dB. ' +
        `Keep it ${Math.ceil(100 * clearanceM(link))} cm clear of them, or draw the obstacle as one thin wall across the link.`,
    ];
  }
  return [];
}

/** At the middle of the link, where it is widest: the zone's radius there is √(λ·length)/2. */
const clearanceM = ({ txM, rxM, medium }: LinkInScene): number =>
  CLEARANCE * (Math.sqrt(medium.wavelengthM * distance(txM, rxM)) / 2);

const isFlat = (halfPlanes: readonly HalfPlane[]): boolean =>
  halfPlanes.some((a) => halfPlanes.some((b) => Math.cos(a.azimuthRad - b.azimuthRad) < -1 + 1e-9));

function grazedEdges(link: LinkInScene): Grazed[] {
  const { geometry, txM, rxM, medium } = link;
  const longestM = distance(txM, rxM) + (CLEARANCE ** 2 * medium.wavelengthM) / 2;
  const box = padded(boundsOf([txM, rxM]), clearanceM(link));
  return diffractingEdges(geometry)
    .nearBox(box)
    .flatMap((edge) => {
      const alongM = kellerPointM(edge, txM, rxM);
      if (!isWithin(edge, alongM)) return [];
      const pointM = advance(edge.startM, edge.direction, alongM);
      if (distance(txM, pointM) + distance(pointM, rxM) > longestM) return [];
      const halfPlanes = halfPlanesAt(geometry, edge, pointM);
      return halfPlanes.length === 0 || isFlat(halfPlanes)
        ? []
        : [{ pointM, object: halfPlanes[0].faces[0].facet.object }];
    });
}
