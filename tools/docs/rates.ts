export interface Rate {
  readonly count: number;
  readonly of: number;
}

export function rate<T>(cases: readonly T[], among: (one: T) => boolean, counted: (one: T) => boolean): Rate {
  const chosen = cases.filter(among);
  return { count: chosen.filter(counted).length, of: chosen.length };
}

export const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

export const rateInWords = ({ count, of }: Rate): string =>
  of > 0 ? `${percent(count / of)} of ${of.toLocaleString('en-US')}` : 'none';

/** The least and the greatest of the rates that rest on enough cases. */
export function spreadInWords(rates: readonly Rate[], fewestCases: number): string {
  const fractions = rates.filter(({ of }) => of >= fewestCases).map(({ count, of }) => count / of);
  return `${percent(Math.min(...fractions))} to ${percent(Math.max(...fractions))}`;
}
