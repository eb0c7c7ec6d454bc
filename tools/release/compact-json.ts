/** JSON with a line for each entry down to `depth`: small, and still fit to search. */
export function compactJson(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return JSON.stringify(value);
  const lines = Object.entries(value).map(
    ([key, member]) => `${JSON.stringify(key)}:${compactJson(member, depth - 1)}`,
  );
  return `{\n${lines.join(',\n')}\n}`;
}
