/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
 * Every line ending becomes LF.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeUtf16(bytes) ?? decodeUtf8(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}

function decodeUtf16(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  // Without a mark, UTF-16 shows as ASCII characters with zero bytes between them.
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0);
  if (!littleEndian && !bigEndian) return undefined;
  return new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text from a file, with the characters that would steer a terminal spelt out. */
export function printable(text: string): string {
  const spell = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, spell);
}
