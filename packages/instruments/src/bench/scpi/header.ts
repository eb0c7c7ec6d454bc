/** The capitals of a keyword such as `FREQuency`. */
export function shortForm(keyword: string): string {
  return keyword.replace(/[a-z]/g, '');
}

/**
 * Turns a header as manuals write it into a pattern for `:HEADER` in upper case.
 * `[:NODe]` is optional, `A|B` are synonyms, `<name>` is a numeric suffix, and a final `:…` stands for all below.
 */
export function headerPattern(header: string): RegExp {
  const rooted = header.replace(/^(\[?):?/, '$1:');
  const source = rooted.replace(
    /:…|:([*\w|]+)|<(\w+)>|[[\]]/g,
    (part, keywords?: string, suffix?: string) => {
      if (keywords) return `:(?:${keywords.split('|').map(bothForms).join('|')})`;
      if (suffix) return `(?<${suffix}>\\d+)?`;
      return part === '[' ? '(?:' : part === ']' ? ')?' : '(?::.*)?';
    },
  );
  return new RegExp(`^${source}$`);
}

function bothForms(keyword: string): string {
  return `${keyword.toUpperCase()}|${shortForm(keyword)}`.replaceAll('*', '\\*');
}
