import type { Theme } from '@hornscan/figures';
import {
  Box3,
  Group,
  HemisphereLight,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
  type BufferGeometry,
  type Object3D,
  type SpriteMaterial,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Room } from '../engine/results.js';
import { hornModels, rayModels, roomModels, type RayView } from './models-3d.js';

const KEY_TURN_RAD = 0.12;
const KEY_TURNS: Partial<Record<string, readonly [left: number, up: number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Draws the room and its rays on a canvas, whenever they or the camera change. */
export class Renderer3d {
  private readonly renderer: WebGLRenderer;
  private readonly orbit: OrbitControls;
  private readonly camera = new PerspectiveCamera(30);
  private readonly room = new Group();
  private readonly rays = new Group();
  private readonly scene = new Scene().add(
    this.room,
    this.rays,
    new HemisphereLight('#ffffff', '#777777', 3),
  );
  private readonly resizing = new ResizeObserver(() => this.draw());
  private readonly bounds = new Box3();
  private sizeM = 1;
  private frame = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onPointAt: (path: number) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.camera.up.set(0, 0, 1);
    this.orbit = new OrbitControls(this.camera, canvas);
    this.orbit.addEventListener('change', () => this.draw());
    this.resizing.observe(canvas);
    canvas.onkeydown = (event) => {
      const turn = KEY_TURNS[event.key];
      if (!turn) return;
      event.preventDefault();
      this.orbit.rotateLeft(turn[0] * KEY_TURN_RAD);
      this.orbit.rotateUp(turn[1] * KEY_TURN_RAD);
    };
    canvas.onpointermove = (event) => {
      const path = event.buttons === 0 ? this.pathAt(event) : undefined;
      if (path !== undefined) onPointAt(path);
    };
  }

  showRoom(room: Room, theme: Theme): void {
    const bounds = new Box3().setFromArray([...room.plan.txM, ...room.plan.rxM]);
    for (const { trianglesM } of room.surfaces) bounds.union(new Box3().setFromArray(trianglesM));
    if (!bounds.equals(this.bounds)) this.lookAt(bounds);
    this.fill(this.room, roomModels(room, this.sizeM, theme));
  }

  showRays(room: Room, view: RayView, azimuthDeg: number, theme: Theme): void {
    this.fill(this.rays, [
      ...rayModels(view, this.sizeM, theme),
      ...hornModels(room, azimuthDeg, this.sizeM, theme),
    ]);
  }

  dispose(): void {
    for (const group of [this.room, this.rays]) this.fill(group, []);
    cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.orbit.dispose();
    this.renderer.dispose();
  }

  /** From low at one side, where floor and ceiling bounces are easiest to see. */
  private lookAt(bounds: Box3): void {
    this.bounds.copy(bounds);
    this.sizeM = bounds.getSize(new Vector3()).length();
    bounds.getCenter(this.orbit.target);

    const distanceM = 1.75 * this.sizeM;
    this.camera.position.set(0.26, -0.93, 0.26).multiplyScalar(distanceM).add(this.orbit.target);
    [this.camera.near, this.camera.far] = [this.sizeM / 100, this.sizeM * 100];
    this.orbit.update();
  }

  private pathAt({ offsetX, offsetY }: PointerEvent): number | undefined {
    const caster = new Raycaster();
    const { clientWidth, clientHeight } = this.canvas;
    caster.setFromCamera(
      new Vector2((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight),
      this.camera,
    );
    const name = caster.intersectObjects(this.rays.children).find(({ object }) => object.name !== '')
      ?.object.name;
    return name === undefined ? undefined : Number(name);
  }

  /** The graphics card's memory is not collected with the objects. */
  private fill(group: Group, models: readonly Object3D[]): void {
    for (const child of group.children) {
      const { geometry, material } = child as unknown as {
        geometry: BufferGeometry;
        material: Partial<SpriteMaterial>;
      };
      geometry.dispose();
      material.map?.dispose();
      material.dispose?.();
    }
    group.clear();
    for (const model of models) group.add(model);
    this.draw();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const { clientWidth, clientHeight } = this.canvas;
      this.renderer.setSize(clientWidth, clientHeight, false);
      this.camera.aspect = clientWidth / clientHeight;
      this.camera.updateProjectionMatrix();
      this.renderer.render(this.scene, this.camera);
    });
  }
}
