/** The start of a message, safe to print: each byte that is not printable ASCII becomes `\xNN`. */
export function excerpt(text: string, maxLength = 80): string {
  const start = text
    .slice(0, maxLength)
    .replace(/[^ -~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return text.length > maxLength ? `${start}... (${text.length} bytes)` : start;
}
