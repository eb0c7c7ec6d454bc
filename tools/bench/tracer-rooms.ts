import { readFileSync } from 'node:fs';
import { boxTriangles, ituMaterial, type SceneObject } from '@hornscan/channel';
import { randomStream, type Vec3 } from '@hornscan/core';
import { referencePath } from '../checks/outside.js';

export interface RoomWithLink {
  readonly name: string;
  readonly objects: readonly SceneObject[];
  readonly txM: Vec3;
  readonly rxM: Vec3;
}

const FURNITURE = ['wood', 'chipboard', 'metal', 'glass'];

/** A hall of 20 × 15 × 3 m with `boxes` pieces of furniture at any angle; one in four stands on the floor. */
export function clutteredHall(boxes: number): RoomWithLink {
  const random = randomStream(1, 'hall');
  const within = (low: number, high: number): number => low + (high - low) * random.uniform();
  const trianglesM = boxTriangles([10, 7.5, 1.5], [20, 15, 3], 0);
  const objects: SceneObject[] = [
    { name: 'hall', material: ituMaterial('concrete'), thicknessM: 0.2, trianglesM },
  ];
  for (let box = 0; box < boxes; box++) {
    const sizeM: Vec3 = [within(0.1, 0.6), within(0.1, 0.6), within(0.1, 0.6)];
    const bottomM = box % 4 === 0 ? 0 : within(0, 0.9);
    const centerM: Vec3 = [within(0.5, 19.5), within(0.5, 14.5), bottomM + sizeM[2] / 2];
    objects.push({
      name: `box ${box}`,
      material: ituMaterial(FURNITURE[Math.floor(within(0, FURNITURE.length))]),
      thicknessM: 0.02,
      trianglesM: boxTriangles(centerM, sizeM, within(0, Math.PI)),
    });
  }
  const name = `a seeded hall of ${(12 * objects.length).toLocaleString('en-US')} triangles`;
  return { name, objects, txM: [4.1, 3.3, 2.2], rxM: [14.7, 10.2, 1.6] };
}

/** The office of 302 faces, which is reference data; without that, a hall with as many. */
export function office302(): RoomWithLink {
  if (!process.env.HORNSCAN_REFERENCE) return clutteredHall(50);
  const { triangles, links } = JSON.parse(readFileSync(referencePath('paths', 'office302.json'), 'utf8')) as {
    triangles: number[][][];
    links: { tx: Vec3; rx: Vec3 }[];
  };
  const trianglesM = Float64Array.from(triangles.flat(2));
  const objects = [{ name: 'office', material: ituMaterial('concrete'), thicknessM: 0.1, trianglesM }];
  return { name: 'office302', objects, txM: links[0].tx, rxM: links[0].rx };
}
