import { toRadians, type Vec3 } from '@hornscan/core';
import { rayColor, rayWeights, type Theme } from '@hornscan/figures';
import {
  BufferGeometry,
  CanvasTexture,
  ConeGeometry,
  CylinderGeometry,
  CapsuleGeometry,
  DoubleSide,
  EdgesGeometry,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  SphereGeometry,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector3,
  type Object3D,
} from 'three';
import type { LabRay, Room } from '../engine/results.js';

const Y_AXIS = new Vector3(0, 1, 0);
const POINTED_COLOR = '#f0b400';

/** Surfaces are see-through, so that the rays show from every side. `sizeM` is the scene's diagonal. */
export function roomModels({ surfaces, scenario }: Room, sizeM: number, theme: Theme): Object3D[] {
  const skin = new MeshLambertMaterial({
    color: theme.muted,
    side: DoubleSide,
    transparent: true,
    opacity: 0.04,
    depthWrite: false,
  });
  const ink = new LineBasicMaterial({ color: theme.muted, transparent: true, opacity: 0.55 });
  const floorSkin = Object.assign(skin.clone(), { opacity: 0.3 });
  const slabs = surfaces.flatMap(({ name, trianglesM }) => {
    const geometry = new BufferGeometry().setAttribute('position', new Float32BufferAttribute(trianglesM, 3));
    geometry.computeVertexNormals();
    return [
      new Mesh(geometry, name === 'floor' ? floorSkin : skin),
      new LineSegments(new EdgesGeometry(geometry), ink),
    ];
  });
  const people = scenario.scene.objects.flatMap((object) => {
    if (!('person' in object)) return [];
    const { position, height, width, bottom } = object.person;
    const body = new CapsuleGeometry(width / 2, Math.max(0, height - width)).rotateX(Math.PI / 2);
    const cloth = new MeshLambertMaterial({ color: theme.muted, transparent: true, opacity: 0.7 });
    return new Mesh(body.translate(...position, bottom + height / 2), cloth);
  });
  const labels = [
    label('Tx', scenario.tx.position, sizeM, theme),
    label('Rx', scenario.rx.position, sizeM, theme),
  ];
  return [...slabs, ...people, ...labels];
}

function label(text: string, [x, y, z]: Vec3, sizeM: number, theme: Theme): Sprite {
  const canvas = Object.assign(document.createElement('canvas'), { width: 96, height: 96 });
  const pen = canvas.getContext('2d');
  if (pen) {
    Object.assign(pen, {
      font: 'bold 60px sans-serif',
      textAlign: 'center',
      fillStyle: theme.ink,
      strokeStyle: theme.background,
      lineWidth: 12,
    });
    pen.strokeText(text, 48, 68);
    pen.fillText(text, 48, 68);
  }
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const sprite = new Sprite(new SpriteMaterial({ map, depthTest: false }));
  sprite.position.set(x, y, z + 0.04 * sizeM);
  sprite.scale.setScalar(0.06 * sizeM);
  sprite.renderOrder = 1;
  return sprite;
}

export interface RayView {
  readonly rays: readonly LabRay[];
  readonly topDb: number | undefined;
  readonly pointedPath: number | undefined;
}

/** Each leg is a rod whose name is its path's index, and each bounce a dot. */
export function rayModels({ rays, topDb, pointedPath }: RayView, sizeM: number, theme: Theme): Object3D[] {
  const weights = rayWeights(rays, topDb);
  const [rod, ball] = [new CylinderGeometry(1, 1, 1, 6, 1, true), new SphereGeometry(1, 10, 8)];
  return rays.flatMap((ray, rank) => {
    const isPointed = ray.path === pointedPath;
    const weight = isPointed ? 1 : weights[rank];
    const paint = new MeshBasicMaterial({
      color: isPointed ? POINTED_COLOR : rayColor(ray, theme),
      transparent: true,
      opacity: 0.5 + 0.5 * weight,
    });
    const radiusM = sizeM * (0.0012 + 0.0024 * weight ** 2);
    const corners = ray.pointsM.map((pointM) => new Vector3(...pointM));
    const legs = corners.slice(1).map((to, index) => {
      const leg = Object.assign(new Mesh(rod, paint), { name: String(ray.path) });
      leg.position.lerpVectors(corners[index], to, 0.5);
      leg.scale.set(radiusM, to.distanceTo(corners[index]), radiusM);
      leg.quaternion.setFromUnitVectors(Y_AXIS, to.clone().sub(corners[index]).normalize());
      return leg;
    });
    const bounces = corners.slice(1, -1).map((corner) => {
      const dot = new Mesh(ball, paint);
      dot.position.copy(corner);
      dot.scale.setScalar(radiusM + 0.004 * sizeM);
      return dot;
    });
    return [...legs, ...bounces];
  });
}

/** A horn at each end: the turning one at its azimuth, and the other aimed at it. */
export function hornModels(
  { scenario, zeroAzimuthDeg }: Room,
  azimuthDeg: number,
  sizeM: number,
  theme: Theme,
): Object3D[] {
  return (['tx', 'rx'] as const).map((end) => {
    const [from, to] = [scenario[end].position, scenario[end === 'tx' ? 'rx' : 'tx'].position];
    const fixedRad =
      scenario[end].azimuth === undefined
        ? Math.atan2(to[1] - from[1], to[0] - from[0])
        : toRadians(scenario[end].azimuth);
    const flare = new ConeGeometry(0.016 * sizeM, 0.04 * sizeM, 4).rotateY(Math.PI / 4).rotateZ(Math.PI / 2);
    flare.rotateZ(end === scenario.scan.rotate ? toRadians(zeroAzimuthDeg + azimuthDeg) : fixedRad);
    return new Mesh(flare.translate(...from), new MeshLambertMaterial({ color: theme.ink }));
  });
}
