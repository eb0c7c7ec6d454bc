/** The seeds of so many rooms, counted off on a terminal. */
export function* seedsWithProgress(first: number, count: number): Generator<number> {
  for (let index = 0; index < count; index++) {
    if (process.stderr.isTTY) process.stderr.write(`Room ${index + 1} of ${count}\r`);
    yield first + index;
  }
}
