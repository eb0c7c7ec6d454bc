import { add, cross, distance, dot, normalize, scale, subtract, vectorAt, type Vec3 } from '@hornscan/core';
import type { SceneObject } from '../scene.js';

// The oracle. It shares nothing with the tracer, and is right only where no path touches an edge.

interface Triangle {
  name: string;
  a: Vec3;
  u: Vec3;
  v: Vec3;
  normal: Vec3;
}

function trianglesOf(objects: readonly SceneObject[]): Triangle[] {
  return objects.flatMap(({ name, trianglesM }) =>
    Array.from({ length: trianglesM.length / 9 }, (_, index) => {
      const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(trianglesM, 3 * index + corner));
      const [u, v] = [subtract(b, a), subtract(c, a)];
      return { name, a, u, v, normal: normalize(cross(u, v)) };
    }),
  );
}

/** How far along the open segment it meets the triangle (Möller and Trumbore); NaN if it does not. */
function meet({ a, u, v }: Triangle, from: Vec3, to: Vec3) {
  const step = subtract(to, from);
  const offset = subtract(from, a);
  const p = cross(step, v);
  const determinant = dot(u, p);
  const s = dot(offset, p) / determinant;
  if (!(s >= 0 && s <= 1)) return NaN;
  const q = cross(offset, u);
  const t = dot(step, q) / determinant;
  const fraction = dot(v, q) / determinant;
  return t >= 0 && s + t <= 1 && fraction > 1e-9 && fraction < 1 - 1e-9 ? fraction : NaN;
}

function unfold(mirrors: Triangle[], images: Vec3[], rxM: Vec3) {
  const points = [rxM];
  for (let i = mirrors.length - 1; i >= 0; i--) {
    const fraction = meet(mirrors[i], points[0], images[i + 1]);
    if (Number.isNaN(fraction)) return undefined;
    points.unshift(add(points[0], scale(subtract(images[i + 1], points[0]), fraction)));
  }
  return [images[0], ...points];
}

/** Tries every sequence of triangles. Paths come in order of length, told as `stories` tells them. */
export function exhaustivePaths(
  objects: readonly SceneObject[],
  txM: Vec3,
  rxM: Vec3,
  order: number,
  transmission = false,
) {
  const triangles = trianglesOf(objects);
  const paths: { lengthM: number; story: string }[] = [];
  const record = (mirrors: Triangle[], points: Vec3[], lengthM: number) => {
    const events = points.slice(1).flatMap((to, leg) => [
      ...triangles
        .map((triangle) => ({ name: triangle.name, fraction: meet(triangle, points[leg], to) }))
        .filter(({ fraction }) => !Number.isNaN(fraction))
        .sort((a, b) => a.fraction - b.fraction)
        .map(({ name }) => `transmission ${name}`),
      ...(leg < mirrors.length ? [`reflection ${mirrors[leg].name}`] : []),
    ]);
    if (transmission || events.length === mirrors.length) paths.push({ lengthM, story: events.join(', ') });
  };
  const mirrors: Triangle[] = [];
  const images = [txM];
  const extend = () => {
    const image = images[images.length - 1];
    const points = unfold(mirrors, images, rxM);
    if (points) record(mirrors, points, distance(image, rxM));
    if (mirrors.length === order) return;
    for (const triangle of triangles) {
      if (triangle === mirrors[mirrors.length - 1]) continue;
      mirrors.push(triangle);
      images.push(
        subtract(image, scale(triangle.normal, 2 * dot(subtract(image, triangle.a), triangle.normal))),
      );
      extend();
      mirrors.pop();
      images.pop();
    }
  };
  extend();
  return paths.sort((a, b) => a.lengthM - b.lengthM);
}
