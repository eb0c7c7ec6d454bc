import { boundsOf, padded, type Bounds, type Vec3 } from '@hornscan/core';

const LEAF_SIZE = 4;
/** Boxes grow by this much, so that rounding and the tolerances of later tests lose nothing. */
const PADDING_M = 1e-4;

/** A bounding volume hierarchy. Every query returns a superset of the items that it asks for. */
export class Bvh<Item> {
  /** Six numbers a node: the least x, y, z, then the greatest. Nodes lie in depth-first order. */
  private readonly bounds: Float64Array;
  /** The node that follows a node's whole subtree; for a leaf, that is the next one. */
  private readonly after: number[] = [];
  private readonly firstItem: number[] = [];
  private readonly items: Item[];

  /** `copy` remakes the items in the tree's order, so that neighbours in space are neighbours in memory. */
  constructor(
    items: readonly Item[],
    pointsOf: (item: Item) => readonly Vec3[],
    copy = (item: Item) => item,
  ) {
    const boxes = new Float64Array(6 * items.length);
    items.forEach((item, index) => {
      const { min, max } = boundsOf(pointsOf(item));
      boxes.set(min, 6 * index);
      boxes.set(max, 6 * index + 3);
    });
    const order = Int32Array.from(items.keys());
    // A binary tree has fewer than twice as many nodes as items.
    this.bounds = new Float64Array(2 * boxes.length);
    if (items.length > 0) this.build(boxes, order, 0, items.length, 0);
    this.bounds = this.bounds.slice(0, 6 * this.after.length);
    this.firstItem.push(items.length);
    this.items = Array.from(order, (index) => copy(items[index]));
  }

  nearBox({ min, max }: Bounds): Item[] {
    const { bounds, after } = this;
    const found: Item[] = [];
    for (let node = 0; node < after.length;) {
      const at = 6 * node;
      const apart =
        bounds[at] > max[0] ||
        bounds[at + 1] > max[1] ||
        bounds[at + 2] > max[2] ||
        bounds[at + 3] < min[0] ||
        bounds[at + 4] < min[1] ||
        bounds[at + 5] < min[2];
      node = apart ? after[node] : this.enter(node, found);
    }
    return found;
  }

  nearPoint(point: Vec3, radiusM = 0): Item[] {
    return this.nearBox(padded({ min: point, max: point }, radiusM));
  }

  nearSegment(from: Vec3, to: Vec3): Item[] {
    const { bounds, after } = this;
    const found: Item[] = [];
    const x = from[0];
    const y = from[1];
    const z = from[2];
    const perX = 1 / (to[0] - x || 1e-300);
    const perY = 1 / (to[1] - y || 1e-300);
    const perZ = 1 / (to[2] - z || 1e-300);
    const nearX = perX > 0 ? 0 : 3;
    const nearY = perY > 0 ? 1 : 4;
    const nearZ = perZ > 0 ? 2 : 5;
    for (let node = 0; node < after.length;) {
      const at = 6 * node;
      let enter = (bounds[at + nearX] - x) * perX;
      let leave = (bounds[at + 3 - nearX] - x) * perX;
      const enterY = (bounds[at + nearY] - y) * perY;
      const leaveY = (bounds[at + 5 - nearY] - y) * perY;
      const enterZ = (bounds[at + nearZ] - z) * perZ;
      const leaveZ = (bounds[at + 7 - nearZ] - z) * perZ;
      if (enterY > enter) enter = enterY;
      if (enterZ > enter) enter = enterZ;
      if (leaveY < leave) leave = leaveY;
      if (leaveZ < leave) leave = leaveZ;
      node = enter > leave || enter > 1 || leave < 0 ? after[node] : this.enter(node, found);
    }
    return found;
  }

  /** The items near the region where a·x + b·y + c·z + d ≥ 0 for each (a, b, c, d) of `planes`. */
  nearRegion(planes: readonly number[]): Item[] {
    const { bounds, after } = this;
    const found: Item[] = [];
    for (let node = 0; node < after.length;) {
      const at = 6 * node;
      let outside = false;
      for (let p = 0; p < planes.length && !outside; p += 4) {
        const a = planes[p];
        const b = planes[p + 1];
        const c = planes[p + 2];
        const farthest =
          a * bounds[a > 0 ? at + 3 : at] +
          b * bounds[b > 0 ? at + 4 : at + 1] +
          c * bounds[c > 0 ? at + 5 : at + 2];
        outside = farthest + planes[p + 3] < 0;
      }
      node = outside ? after[node] : this.enter(node, found);
    }
    return found;
  }

  /** An inner node starts at the same item as its first child, so it adds none. */
  private enter(node: number, found: Item[]): number {
    for (let i = this.firstItem[node]; i < this.firstItem[node + 1]; i++) found.push(this.items[i]);
    return node + 1;
  }

  private build(boxes: Float64Array, order: Int32Array, start: number, end: number, depth: number): void {
    const node = this.after.length;
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], boxes[6 * order[i] + axis] - PADDING_M);
        box[axis + 3] = Math.max(box[axis + 3], boxes[6 * order[i] + axis + 3] + PADDING_M);
      }
    }
    this.bounds.set(box, 6 * node);
    this.firstItem.push(start);
    this.after.push(0);
    if (end - start > LEAF_SIZE) {
      const split = depth < 60 ? splitItems(boxes, order.subarray(start, end), box) : 0;
      const middle = split > 0 && split < end - start ? start + split : (start + end) >> 1;
      this.build(boxes, order, start, middle, depth + 1);
      this.build(boxes, order, middle, end, depth + 1);
    }
    this.after[node] = this.after.length;
  }
}

/** Sets walls apart from the small things between them; failing that, halves the longest side. */
function splitItems(boxes: Float64Array, order: Int32Array, box: readonly number[]): number {
  const sides = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  const axis = sides.indexOf(Math.max(...sides));
  const low = (item: number): number => boxes[6 * item + axis];
  const high = (item: number): number => boxes[6 * item + axis + 3];
  const long = partition(order, (item) => high(item) - low(item) > 0.7 * sides[axis]);
  if (long > 0 && long < order.length) return long;
  if (long === 0) return partition(order, (item) => low(item) + high(item) < box[axis] + box[axis + 3]);
  const next = sides[(axis + 1) % 3] > sides[(axis + 2) % 3] ? (axis + 1) % 3 : (axis + 2) % 3;
  const twiceMiddle = box[next] + box[next + 3];
  return partition(order, (item) => boxes[6 * item + next] + boxes[6 * item + next + 3] < twiceMiddle);
}

function partition(order: Int32Array, goesFirst: (item: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const item = order[i];
    if (!goesFirst(item)) continue;
    order[i] = order[count];
    order[count++] = item;
  }
  return count;
}
