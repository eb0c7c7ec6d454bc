/** The checksum of a zlib stream (RFC 1950). */
export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // The sums stay small integers over so few bytes.
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(bytes.length, start + 2048);
    for (let index = start; index < end; index++) high += low += bytes[index];
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
