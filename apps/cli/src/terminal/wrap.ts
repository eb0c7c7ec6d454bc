const COLUMNS = 100;

/** Breaks a paragraph into lines. With a label, the text hangs beside it. */
export function wrapped(text: string, label = ''): string[] {
  const lines: string[] = [];
  // A bound stays on one line with its number, and a number with its unit.
  for (const word of text.split(/(?<!\bat(?= least)|\bat least) (?!(?:dB|mm)\b)/)) {
    const last = lines.at(-1);
    if (last !== undefined && label.length + last.length + 1 + word.length <= COLUMNS)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line, index) => (index === 0 ? label : ' '.repeat(label.length)) + line);
}
