import { minimum } from '@hornscan/core';
import { distance } from 'fastest-levenshtein';

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'A list';
  if (typeof value === 'object' && value !== null) return 'A section';
  return typeof value === 'string'
    ? JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
    : String(value);
}

/** "Did you mean …? " with the nearest of `names`, if there are any. */
export function suggestion(given: string, names: readonly string[]): string {
  const typed = given.slice(0, 200).toLowerCase();
  const letters = (word: string) => Array.from(word).sort().join('');
  // The second term breaks ties in favour of swapped letters.
  const cost = (name: string) =>
    distance(typed, name.toLowerCase()) + distance(letters(typed), letters(name.toLowerCase())) / 10;
  const costs = names.map(cost);
  return names.length > 0 ? `Did you mean "${names[costs.indexOf(minimum(costs))]}"? ` : '';
}
