import { copySection, placeOf, put } from '../document/places.js';
import { isSection, type Section } from '../document/section.js';

function mapAntennas(data: Section, change: (antenna: unknown, terminal: Section) => unknown): Section {
  const changed = copySection(data);
  for (const end of ['tx', 'rx']) {
    const terminal = data[end];
    if (isSection(terminal) && terminal.antenna !== undefined) {
      changed[end] = Object.assign(copySection(terminal), { antenna: change(terminal.antenna, terminal) });
    }
  }
  return changed;
}

/** `antenna: dipole` is short for its type, a type may be in any letter case, and a file implies `measured`. */
export function spellOutAntennas(data: Section): Section {
  return mapAntennas(data, (antenna, terminal) => {
    const section = isSection(antenna) ? copySection(antenna) : {};
    const type = isSection(antenna)
      ? (antenna.type ?? (antenna.file === undefined ? undefined : 'measured'))
      : antenna;
    if (typeof type !== 'string') return antenna;
    put(section, 'type', type.trim().toLowerCase(), placeOf(section, 'type') ?? placeOf(terminal, 'antenna'));
    return section;
  });
}

/** Once nothing is left to inherit a type from, an antenna without one is a horn. */
export function withDefaultAntennaType(data: Section): Section {
  return mapAntennas(data, (antenna) =>
    isSection(antenna) && antenna.type === undefined
      ? Object.assign(copySection(antenna), { type: 'horn' })
      : antenna,
  );
}
