type Numbers = Float64Array | readonly number[];

/** The loops below run over whole delay profiles, and stay quick only while they meet one kind of array. */
const flat = (values: Numbers): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values);

/** `low` if the two limits cross. */
export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export function sum(values: Numbers): number {
  const terms = flat(values);
  let total = 0;
  for (let index = 0; index < terms.length; index++) total += terms[index];
  return total;
}

export const mean = (values: Numbers): number => sum(values) / values.length;

export function sumOfSquares(values: Numbers): number {
  const terms = flat(values);
  let total = 0;
  for (let index = 0; index < terms.length; index++) total += terms[index] * terms[index];
  return total;
}

/** Of several equal ones, the first. */
export function indexOfMaximum(values: Numbers): number {
  const all = flat(values);
  let found = 0;
  for (let index = 1, largest = all[0]; index < all.length; index++) {
    if (all[index] > largest) largest = all[(found = index)];
  }
  return found;
}

/** −∞ of no values. Unlike `Math.max(...values)`, it takes any number of them. */
export const maximum = (values: Numbers): number =>
  values.length > 0 ? values[indexOfMaximum(values)] : -Infinity;

/** ∞ of no values. */
export const minimum = (values: Numbers): number => -maximum(flat(values).map((value) => -value));

/** It passes over NaN. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    const magnitude = Math.abs(values[index]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}

/** √(Σ w (x − x̄)² / Σ w), about the weighted mean x̄. Of delays weighted by power, it is the RMS delay spread. */
export function rmsSpread(values: Numbers, weights: Numbers): number {
  const [x, w] = [flat(values), flat(weights)];
  const totalWeight = sum(w);
  let firstMoment = 0;
  for (let index = 0; index < x.length; index++) firstMoment += w[index] * x[index];
  const centre = firstMoment / totalWeight;
  let secondMoment = 0;
  for (let index = 0; index < x.length; index++) secondMoment += w[index] * (x[index] - centre) ** 2;
  return Math.sqrt(secondMoment / totalWeight);
}
