import { add, countOf, cross, InputError, subtract, vectorAt, type Vec3 } from '@hornscan/core';
import earcut from 'earcut';
import { checkTriangleCount, EXPORT_AGAIN, MESH_LIMITS, type MeshPart, type PartLabels } from './mesh.js';

interface Group {
  readonly labels: PartLabels;
  readonly vertices: number[];
  readonly faces: number[];
  readonly numbers: Map<string, number>;
}

/** Gathers faces into parts of triangles, in which equal vertices are stored once. */
export class MeshBuilder {
  private readonly groups = new Map<string, Group>();
  private labels: PartLabels = {};
  private current: Group | undefined;
  private triangles = 0;

  /** Later faces go to the part with these labels, which may have been begun before. */
  begin(labels: PartLabels): void {
    // The trip through JSON drops what is undefined.
    this.labels = JSON.parse(JSON.stringify(labels)) as PartLabels;
    this.current = undefined;
  }

  addFace(corners: readonly Vec3[]): void {
    checkCornerCount(corners.length);
    checkTriangleCount((this.triangles += corners.length - 2));
    const { vertices, faces, numbers } = (this.current ??= this.group());
    for (const corner of triangulate(corners)) {
      const key = corners[corner].join();
      const number = numbers.get(key) ?? vertices.push(...corners[corner]) / 3 - 1;
      numbers.set(key, number);
      faces.push(number);
    }
  }

  parts(): MeshPart[] {
    return [...this.groups.values()].map(({ labels, vertices, faces }) => ({ ...labels, vertices, faces }));
  }

  private group(): Group {
    const key = JSON.stringify(this.labels);
    const group = this.groups.get(key) ?? {
      labels: this.labels,
      vertices: [],
      faces: [],
      numbers: new Map(),
    };
    this.groups.set(key, group);
    return group;
  }
}

function checkCornerCount(count: number): void {
  if (count >= 3 && count <= MESH_LIMITS.faceCorners) return;
  const cure = `A face needs 3 to ${MESH_LIMITS.faceCorners.toLocaleString('en-US')}. Export the mesh again, as triangles.`;
  throw new InputError(`This face has ${countOf(count, 'corner')}.`, cure);
}

/** Vertex `index` of a flat list. `written` is its number as the file has it. */
export function vertexOf(vertices: readonly number[], index: number, written = index): Vec3 {
  const count = vertices.length / 3;
  if (Number.isInteger(index) && index >= 0 && index < count) return vectorAt(vertices, index);
  throw new InputError(
    `There is no vertex ${written} among ${countOf(count, 'vertex', 'vertices')}.`,
    EXPORT_AGAIN,
  );
}

/** A fan would fill the notch of a concave face, such as an L-shaped floor. */
function triangulate(corners: readonly Vec3[]): number[] {
  if (corners.length === 3) return [0, 1, 2];
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const normal = spokes
    .slice(1)
    .map((spoke, index) => cross(spokes[index], spoke))
    .reduce(add)
    .map(Math.abs);
  const dropped = normal.indexOf(Math.max(...normal));
  const triangles = earcut(
    corners.flatMap((corner) => [corner[(dropped + 1) % 3], corner[(dropped + 2) % 3]]),
  );
  // A face without area stays, so that the tracer counts it among those that it skips.
  return triangles.length > 0 ? triangles : [0, 1, 2];
}
