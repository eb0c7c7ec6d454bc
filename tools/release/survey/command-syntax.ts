import type { Instrument } from './bench.js';

/** A value for each placeholder of the command tables. Any other is given its lower limit, or 1. */
const EXAMPLES: Partial<Record<string, string>> = {
  Hz: '1e7',
  dBm: '-10',
  name: "'CH1_S11_1'",
  file: "'a.s2p'",
  folder: "'.'",
  ports: "'1,2'",
  block: '#11x',
  direction: '8',
};

/** The messages that spell out one row of a command table, such as `SENSe<ch>:AVERage[:STATe][?] ON|OFF`. */
export function messagesOf(instrument: Instrument, syntax: string): string[] {
  const [header, ...rest] = syntax.split(' ');
  const lists = argumentLists(rest.join(' '));
  const withArguments = (name: string): string[] => lists.map((list) => `${name} ${list}`.trim());
  if (instrument === 'positioner') return [header, `1A:${header}`].flatMap(withArguments);
  if (instrument === 'rotctld')
    return header
      .split('|')
      .flatMap((name) => (name === 'q' ? name : [name, `+${name}`].flatMap(withArguments)));

  const isSetting = header.endsWith('[?]');
  const [first, ...others] = scpiHeaders(header.replace('[?]', ''));
  return [
    ...withArguments(first),
    ...others.map((name) => withArguments(name)[0]),
    ...(isSetting ? [first, ...others].map((name) => `${name}?`) : []),
  ];
}

/** Long and short keywords, with all optional parts and with none, for each synonym. */
function scpiHeaders(header: string): string[] {
  const forms = synonyms(header.replace(':…', ':AUTO')).flatMap((one) => {
    const full = one.replace(/<\w+>/g, '1').replace(/[[\]]/g, '');
    const least = one.replace(/<\w+>|\[.*?\]/g, '');
    return [full.toUpperCase(), shortForm(full), shortForm(least)];
  });
  return [...new Set(forms)];
}

/** The arguments without the optional ones, and then with them; each word in its long and short form. */
function argumentLists(syntax: string): string[] {
  const lists = [syntax.replace(/,?\[.*\]/, ''), syntax.replace(/[[\]]/g, '')]
    .flatMap((list) => synonyms(list))
    .flatMap((list) => [list, list.replace(/(?<![<\w])[A-Z]+[a-z]+/g, shortForm)])
    .map((list) =>
      list.replace(/<(.*?)>/g, (_, name: string) => EXAMPLES[name] ?? /^\d+/.exec(name)?.[0] ?? '1'),
    );
  return [...new Set(lists)];
}

function synonyms(text: string): string[] {
  const found = /\w+(\|\w+)+/.exec(text)?.[0];
  return found ? found.split('|').flatMap((word) => synonyms(text.replace(found, word))) : [text];
}

const shortForm = (text: string): string => text.replace(/[a-z]/g, '');
