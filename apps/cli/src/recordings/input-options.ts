import { DOMAINS, SPECTRA, type ReadOptions } from '@hornscan/formats';
import { Option, type Command } from 'commander';
import { integerIn, numberIn } from '../options/parsers.js';

/** As the library's options, but with paths for the side files. */
export type InputOptions = Omit<ReadOptions, 'manifest' | 'calibration' | 'progress'> & {
  readonly manifest?: string;
  readonly calibration?: string;
};

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const GROUPS: Record<string, () => Option[]> = {
  'Reading any input:': () => [
    new Option('--parameter <term>', 'the term to read (default: S21, else the only transmission term)'),
    new Option('--elevation <deg>', 'the cut to read, if there are several').argParser(numberIn(-360, 360)),
    new Option('--angles <range>', 'the angles, as first:step:last, a list, or a variable'),
    new Option('--frequencies <range>', 'the frequencies, as 59GHz:61GHz, first:step:last, or a variable'),
    new Option('--delays <range>', 'the delays, as 0ns:200ns, first:step:last, or a variable'),
    new Option('--domain <kind>', 'sweeps, impulse responses or power delay profiles').choices(DOMAINS),
    new Option('--spectrum <layout>', 'impulse responses: plain inverse DFT, or baseband').choices(SPECTRA),
    new Option('--calibration <file>', 'a back-to-back sweep to divide out'),
    new Option('--gate <first:last>', 'keep only these delays, as in 5ns:80ns'),
  ],
  'Reading a folder or zip:': () => [
    new Option(
      '--angle-from <name>',
      'the number in the names (label or place), or the column, that is the angle',
    ),
    new Option('--manifest <file>', 'a table of file names and angles'),
    new Option('--exclude <pattern>', 'leave out these files; may be repeated').argParser(collect),
  ],
  'Reading a table:': () => [
    new Option('--columns <names>', 'name the columns, as in angle_deg,freq_GHz,s21_db,s21_deg'),
    new Option('--where <column=value>', 'read only these rows; may be repeated').argParser(collect),
  ],
  'Reading MAT, NumPy and HDF5 arrays:': () => [
    new Option('--sample <n>', 'the sample to read from a dataset or one of its shards').argParser(
      integerIn(0, Number.MAX_SAFE_INTEGER),
    ),
    new Option('--variable <name>', 'the array to read, or two for its parts: re,im'),
    new Option('--axes <names>', 'what its dimensions are, as in frequency,azimuth'),
    new Option('--slice <indices>', 'a part of it, as in NumPy (from 0, end left out): ":,55:66"'),
  ],
};

export function addInputOptions(command: Command): Command {
  for (const [heading, options] of Object.entries(GROUPS)) {
    for (const option of options()) command.addOption(option.helpGroup(heading));
  }
  return command;
}
