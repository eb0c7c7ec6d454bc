import { maximum } from './statistics.js';

/** The median of the finite values, or null if there is none. */
export function median(values: ArrayLike<number | null>): number | null {
  const finite = Float64Array.from(values, (value) => value ?? NaN).filter(Number.isFinite);
  return finite.length > 0 ? medianInPlace(finite) : null;
}

/** The median of one or more finite values, which it reorders. */
export function medianInPlace(values: Float64Array): number {
  const middle = values.length >> 1;
  const upper = select(values, middle);
  if (values.length % 2 === 1) return upper;
  return (maximum(values.subarray(0, middle)) + upper) / 2;
}

/** The value of the given rank, with all smaller ones moved ahead of it (quickselect). */
function select(values: Float64Array, rank: number): number {
  let first = 0;
  let end = values.length;
  for (;;) {
    const pivot = values[rank];
    const split = moveAhead(values, first, end, pivot);
    if (rank < split) end = split;
    else if (split > first) first = split;
    else {
      // The pivot is the least value left. Passing over all its equals at once keeps a run of zeros quick.
      first = moveAhead(
        values,
        first,
        end,
        pivot + Math.max(Math.abs(pivot) * Number.EPSILON, Number.MIN_VALUE),
      );
      // Nothing is passed over beside a NaN or an infinity, so the search would never end.
      if (rank < first || !Number.isFinite(pivot)) return pivot;
    }
  }
}

/** Moves the values under `limit` to the front and returns where they end. It has no branch that noise could mispredict. */
function moveAhead(values: Float64Array, first: number, end: number, limit: number): number {
  let split = first;
  for (let index = first; index < end; index++) {
    const value = values[index];
    values[index] = values[split];
    values[split] = value;
    split += +(value < limit);
  }
  return split;
}
