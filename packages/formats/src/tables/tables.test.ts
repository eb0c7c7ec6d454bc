import { describe, expect, test } from 'vitest';
import { readRecording } from '../recording/read.js';
import {
  ANGLES_DEG,
  expectSample,
  inputFiles,
  longRows,
  read,
  refusal,
  sample,
  sweepRows,
  type Sample,
} from '../testing/scans.js';
import { columnsToCsv } from './write.js';

const HEADER = 'azimuth_deg,frequency_hz,s21_re,s21_im\n';
const BODY = longRows((angle, ghz, { re, im }) => `${angle},${ghz * 1e9},${re},${im}`);
const CLEAN = HEADER + BODY;
const polar = longRows((angle, ghz, { db, deg }) => `${angle},${ghz},${db},${deg}`);
const wideRows = (cells: (value: Sample) => string) =>
  sweepRows((ghz) => `${ghz},${ANGLES_DEG.map((angle) => cells(sample(angle, ghz))).join()}`);
const wideHeader = (names: (angle: number) => string) => `f (GHz),${ANGLES_DEG.map(names).join()}\n`;
const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);

describe('the same scan', () => {
  test.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['in UTF-16, with tabs', utf16(`\ufeff${CLEAN.replaceAll(',', '\t')}`)],
    [
      'in Latin-1',
      Uint8Array.from(`Angle (°),Freq (GHz),S21 (dB),S21 (°)\n${polar}`, (character) =>
        character.charCodeAt(0),
      ),
    ],
    ['with semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['with quoted decimal commas', CLEAN.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`)],
    ['between blanks', CLEAN.replaceAll(',', '   ')],
    [
      'with thousands separators',
      CLEAN.replaceAll(',', ';')
        .replaceAll('.', ',')
        .replaceAll('000000;', '.000.000;')
        .replace(/(;\d\d)(\d{3}\.)/g, '$1.$2'),
    ],
    ['with a line break in a cell', `note,${HEADER}${BODY.replace(/^./gm, '"two\nlines",$&')}`],
    ['in capitals', CLEAN.toUpperCase()],
    ['with blank rows and trailing separators', CLEAN.replaceAll('\n', ',\n\n,,,,\n')],
    ['under a title', `Scan 3 of 2024, room 12\n\n${CLEAN}`],
    ['over a footer', `${CLEAN}\nEnd of measurement\n`],
    ['with its header in a comment', `# room A\n# ${CLEAN}`],
    ['with its header repeated', CLEAN.replace(/^7.5,59000/m, `${HEADER}$&`)],
    ['with a row of units', `angle,freq,level,phase\ndeg,GHz,dB,deg\n${polar}`.replace('level', 'mag')],
    ['in dB and degrees', `az,freqGHz,S21_dB,S21_phase_deg\n${polar}`],
    ['with "angle" for the phase', `azimuth,f_ghz,magnitude (dB),angle\n${polar}`],
    [
      'in radians',
      `phi_rad,freq_MHz,mag,phase_rad\n${longRows((angle, ghz, v) => `${(angle * Math.PI) / 180},${ghz * 1000},${v.magnitude},${v.rad}`)}`,
    ],
    [
      'among other columns',
      `,time,angle_deg,freq_Hz,S11_re,S11_im,S21_re,S21_im,tx_power_dBm,note\n${longRows((angle, ghz, v) => `1,12:00,${angle},${ghz}e9,1,2,${v.re},${v.im},13,"a, b"`)}`,
    ],
    [
      'with a fixed second angle',
      `rx_az,tx_az,el,freq,I,Q\n${longRows((angle, ghz, v) => `180,${angle},0,${ghz}e9,${v.re},${v.im}`)}`,
    ],
    [
      'with the frequency twice',
      `az,f_ghz,f_mhz,re,im\n${longRows((angle, ghz, v) => `${angle},${ghz},${ghz * 1000},${v.re},${v.im}`)}`,
    ],
    [
      'with complex cells',
      `angle,freq,s21\n${longRows((angle, ghz, v) => `${angle},${ghz}e9,(${v.re}${v.im < 0 ? '' : '+'}${v.im}j)`)}`,
    ],
    [
      'by falling frequency, then angle',
      HEADER +
        BODY.trim()
          .split('\n')
          .sort((a, b) => Number(b.split(',')[1]) - Number(a.split(',')[1]))
          .join('\n'),
    ],
    [
      'wide, named re_0',
      wideHeader((angle) => `re_${angle},im_${angle}`) + wideRows((v) => `${v.re},${v.im}`),
    ],
    [
      'wide, named S21_re_0deg',
      wideHeader((angle) => `S21_re_${angle}deg,S21_im_${angle}deg`) + wideRows((v) => `${v.re},${v.im}`),
    ],
    [
      'wide, named az0_db',
      wideHeader((angle) => `az${angle}_db,az${angle}_deg`) + wideRows((v) => `${v.db},${v.deg}`),
    ],
    [
      'wide, named 0° (dB)',
      wideHeader((angle) => `${angle}° (dB),${angle}° phase (deg)`) + wideRows((v) => `${v.db},${v.deg}`),
    ],
    ['wide, with complex cells', wideHeader(String) + wideRows((v) => `${v.re}+${v.im}i`)],
    [
      'wide, under a row of angles',
      `AZ (deg),0,0,7.5,7.5,15,15\n${wideHeader(() => 'trans (dB),phase (deg)')}${wideRows((v) => `${v.db},${v.deg}`)}`,
    ],
    [
      'wide, under merged cells',
      `Angle,0,,7.5,,15,\n${wideHeader(() => 'real,imag')}${wideRows((v) => `${v.re},${v.im}`)}`,
    ],
  ])('%s', async (_, content) => expectSample(await read({ 'scan.csv': content })));

  test('without a header, by --columns', async () => {
    expect(await refusal({ 'scan.csv': polar })).toMatch(/no header.*\n.*--columns/);
    expectSample(await read({ 'scan.csv': polar }, { columns: 'angle_deg,freq_GHz,s21_db,s21_deg' }));
  });

  test('wide, with negative angles', async () => {
    const rows = sweepRows(
      (ghz) =>
        `${ghz},${[-5, 0, 5].map((angle) => `${sample(angle, ghz).re},${sample(angle, ghz).im}`).join()}`,
    );
    expectSample(await read({ 'scan.csv': `f_GHz,re_-5,im_-5,re_0,im_0,re_5,im_5\n${rows}` }), [-5, 0, 5]);
  });
});

describe('instrument exports', () => {
  const pna = (channel: number, term: string, angle = 0) =>
    `BEGIN CH${channel}_DATA\nFreq(Hz),${term}(DB),${term}(DEG)\n${sweepRows((ghz, v) => `${ghz}e9,${v.db},${v.deg}`, angle)}`;
  const anritsu =
    'PNT,FREQ1.GHZ,LOGMAG1,PHASE1.DEG,FREQ2.GHZ,LOGMAG2,PHASE2.DEG\n' +
    sweepRows((ghz, v) => `1,${ghz},-3,4,${ghz},${v.db},${v.deg}`);

  test.each([
    ['Keysight, without END', `!CSV A.01.01\n!Date: Monday, May 4, 2026\n\n${pna(1, 'S21')}`],
    ['Keysight, S43', `${pna(1, 'S43')}END\n`],
    ['Keysight, two channels', `${pna(1, 'S11', 90)}END\n\n${pna(2, 'S21')}END\n`],
    [
      'Rohde & Schwarz',
      `# Version 1.00\n#\nfreq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S21;im:Trc2_S21;\n${sweepRows((ghz, v) => `${ghz}E+009;1;2;${v.re};${v.im};`)}`,
    ],
    [
      'Rohde & Schwarz, in dB',
      `freq[Hz];db:Trc1_S21;ang:Trc1_S21;\n${sweepRows((ghz, v) => `${ghz}E+009;${v.db};${v.deg};`)}`,
    ],
    ['Anritsu', `MS46122B\n!CHANNEL.1\n!PARAMETER:,S11,S21\n${anritsu}`],
  ])('%s', async (_, text) => expectSample(await read({ 'sweep.csv': text }), [0]));

  test('traces that name no term need --parameter', async () => {
    expect(await refusal({ 'a.csv': anritsu })).toMatch(/holds trace1, trace2/);
    expectSample(await read({ 'a.csv': anritsu }, { parameter: 'trace2' }), [0]);
  });

  test('two traces of S21 need --parameter', async () => {
    const text = `freq[Hz];re:Trc1_S21;im:Trc1_S21;re:Trc2_S21;im:Trc2_S21\n${sweepRows((ghz, v) => `${ghz}e9;1;2;${v.re};${v.im}`)}`;
    expect(await refusal({ 'a.csv': text })).toMatch(/--parameter Trc1_S21/);
    expectSample(await read({ 'a.csv': text }, { parameter: 'Trc2_S21' }), [0]);
  });
});

describe('what tells sweeps apart', () => {
  const twice = (name: string, first: string, second: string) =>
    `${name},${HEADER}${BODY.replace(/^(.+),.+$/gm, `${first},$1,9`)}${BODY.replace(/^.+$/gm, `${second},$&`)}`;

  test('repeats are all kept, in order', async () => {
    expect([...(await read({ 'a.csv': twice('run', '1', '2') })).azimuthDeg]).toEqual([
      ...ANGLES_DEG,
      ...ANGLES_DEG,
    ]);
  });

  test('a polarisation is no repeat', async () => {
    expect(await refusal({ 'a.csv': twice('pol', 'H', 'V') })).toContain('--where "pol=H"');
    expectSample(await read({ 'a.csv': twice('pol', 'H', 'V') }, { where: ['pol=v'] }));
  });

  test('an elevation must be picked', async () => {
    expect(await refusal({ 'a.csv': twice('el_deg', '-5', '5') })).toMatch(/-5°, 5°.*\n.*--elevation/);
    expectSample(await read({ 'a.csv': twice('el_deg', '-5', '5.02') }, { elevation: 5 }));
    expect(await refusal({ 'a.csv': twice('el_deg', '-5', '5') }, { elevation: 0 })).toContain(
      'no elevation 0°',
    );
  });

  test('an angle under an unknown name must be named', async () => {
    const text = CLEAN.replace('azimuth_deg', 'Winkel');
    expect(await refusal({ 'a.csv': text })).toContain('--angle-from "Winkel"');
    expectSample(await read({ 'a.csv': text }, { angleFrom: 'Winkel' }));
  });
});

test.each([
  ['NaN', CLEAN.replace(/^(7.5,59000000000),[^,]+/m, '$1,NaN'), /a.csv line 6: "s21_re" is "NaN"/],
  ['a missing cell', CLEAN.replace(/,[^,]+\n$/, ''), /line 13: "s21_im" has no value/],
  [
    'a missing row',
    CLEAN.replace(/^7.5,60000000000.*\n/m, ''),
    /7.5° that begins on line 6 has 3 points, but the other 2 sweeps have 4/,
  ],
  ['a broken first row', CLEAN.replace(/^0,/m, 'O,'), /line 2/],
  ['an empty first row', CLEAN.replace(/^(0,59000000000),.*/m, '$1,,'), /line 2: "s21_re" has no value/],
  ['a spreadsheet error', CLEAN.replace(/^15/gm, '#N/A'), /line 10: "azimuth_deg" is "#N\/A"/],
  ['other frequencies', CLEAN.replace('15,60000000000', '15,60100000000'), /point 3 at 60.1 GHz/],
  ['text among the rows', CLEAN.replace(/^15/m, 'retuned here\n15'), /line 10: "retuned here"/],
  ['decimal commas between commas', CLEAN.replaceAll('.', ','), /semicolons/],
  [
    'a point that may part thousands',
    CLEAN.replaceAll(',', ';').replaceAll('.', ',').replaceAll('59000000000', '59.000'),
    /thousands/,
  ],
  [
    'a direction that lacks a part',
    'f_GHz,re_0,im_0,re_5,im_5,re_10\n59,1,2,3,4,5\n60,1,2,3,4,5\n',
    /"re_10" has no phase/,
  ],
  ['a last row of text', `${CLEAN}a,b,c,d\n`, /line 14/],
  ['frequencies without a unit', `az,freq,db,phase_deg\n${polar}`, /"freq" has no unit.*GHz/],
  [
    'angles that may be radians',
    CLEAN.replace(/^7.5/gm, '0.13').replace(/^15/gm, '0.26').replace('_deg', ''),
    /degrees or radians/,
  ],
  ['a phase that may be radians', 'freq_GHz,db,phase\n59,-3,0.1\n60,-3,0.2\n', /degrees or radians/],
  [
    'a phase that may be unwrapped radians',
    `az,f_GHz,db,phase\n${[0, 5].flatMap((az) => Array.from({ length: 100 }, (_, k) => `${az},${59 + k / 100},-3,${-2 * k}\n`)).join('')}`,
    /degrees or radians/,
  ],
  ['dB under the name of a magnitude', `az,freq_GHz,mag,phase_deg\n${polar}`, /does not say dB/],
  ['no phase', `az,freq_GHz,S21_dB,temperature\n${polar}`, /"S21_dB" has no phase/],
  [
    'two angles that turn',
    `tx_az,rx_az,f_ghz,re,im\n${longRows((angle, ghz) => `${angle},${-angle},${ghz},1,1`)}`,
    /--angle-from "tx_az"/,
  ],
  ['columns that count', `f_GHz,re_1,im_1,re_2,im_2\n59,1,2,3,4\n60,1,2,3,4\n`, /--angles/],
  ['a power sweep', 'BEGIN CH1_DATA\nPower(dBm),S21(DB),S21(DEG)\n-20,1,2\n-10,1,2\n', /no frequency column/],
  ['two frequencies', `rf_freq_ghz,if_freq_ghz,re,im\n59,1,1,1\n60,2,1,1\n`, /could be the frequency/],
  ['only S11', CLEAN.replaceAll('s21', 's11'), /--parameter S11/],
  ['only a header', HEADER, /no rows of numbers/],
])('a table with %s is refused', async (_, text, message) =>
  expect(await refusal({ 'a.csv': text })).toMatch(message),
);

test.each([
  ['long, in dB', 'angle,delay_ns,power_db\n0,0,-10\n0,2,-20\n5,0,0\n5,2,10\n'],
  ['wide, linear', 'delay (ns),0,5\n0,0.1,1\n2,0.01,10\n'],
])('power delay profiles: %s', async (_, text) => {
  const { scan } = (await readRecording(inputFiles({ 'a.csv': text }))).recording;
  expect(scan).toEqual({
    azimuthDeg: Float64Array.of(0, 5),
    delayS: Float64Array.of(0, 2e-9),
    power: Float64Array.of(0.1, 0.01, 1, 10),
  });
});

test('results as CSV have empty cells for no value, and text that stays text', () => {
  const csv = columnsToCsv({ k_db: Float64Array.of(-1.5, NaN), name: ['=1+1', 'a,"b"'] });
  expect(csv).toBe('k_db,name\n-1.5,"\'=1+1"\n,"a,""b"""\n');
});
