/** Each value of JSON data by its path. A list of plain values counts as one. */
export function valuesOf(data: unknown, path = ''): Map<string, unknown> {
  const isBranch = (value: unknown): value is object => typeof value === 'object' && value !== null;
  if (!isBranch(data) || (Array.isArray(data) && !data.some(isBranch))) return new Map([[path, data]]);
  const values = new Map<string, unknown>(Array.isArray(data) ? [[`${path}.length`, data.length]] : []);
  for (const [key, member] of Object.entries(data))
    for (const entry of valuesOf(member, path ? `${path}.${key}` : key)) values.set(...entry);
  return values;
}

/** The released values that are gone or changed. Further keys do no harm. */
export function changedValues(current: unknown, released: Iterable<[string, unknown]>): string[] {
  const now = valuesOf(current);
  return [...released].flatMap(([path, value]) => {
    if (!now.has(path)) return [`${path} is gone`];
    const [was, is] = [value, now.get(path)].map((either) => JSON.stringify(either));
    return was === is ? [] : [`${path} was ${was.slice(0, 80)}, and is ${is.slice(0, 80)}`];
  });
}
