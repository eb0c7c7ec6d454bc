/** A cache of the `count` results that were last asked for. `make` runs only for a key that is not among them. */
export function recentResults<Value>(count: number): (key: string, make: () => Value) => Value {
  let kept: { key: string; value: Value }[] = [];
  return (key, make) => {
    const entry = kept.find((each) => each.key === key) ?? { key, value: make() };
    kept = [entry, ...kept.filter((each) => each !== entry)].slice(0, count);
    return entry.value;
  };
}
