import { clamp } from './statistics.js';

/** "1 path", "3,200 paths". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

/** A number for a sentence: at most `decimals` decimals, no trailing zeros, and never "-0". */
export function rounded(value: number, decimals = 1): string {
  return String(Number(value.toFixed(decimals)) + 0);
}

/** "59 GHz", "1 kHz". */
export function formatFrequency(frequencyHz: number): string {
  const power = clamp(Math.floor(Math.log10(Math.abs(frequencyHz)) / 3), 0, 3);
  return `${rounded(frequencyHz / 1000 ** power, 6)} ${['Hz', 'kHz', 'MHz', 'GHz'][power]}`;
}

/** "0.4 s", "2 min 5 s", "3 h 20 min". */
export function formatDuration(durationS: number): string {
  if (durationS < 59.95) return `${rounded(durationS)} s`;
  const seconds = Math.round(durationS);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "820 kB", "1.6 GB". */
export function formatBytes(bytes: number): string {
  const power = clamp(Math.floor(Math.log10(bytes) / 3), 0, 4);
  return `${rounded(bytes / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** "12.3°", with two decimals under one degree, and a dash where there is no value. */
export function formatDegrees(angleDeg: number | null): string {
  return angleDeg === null ? '–' : `${rounded(angleDeg, Math.abs(angleDeg) < 1 ? 2 : 1)}°`;
}

/** "37%". Only none and all of something read as 0% and 100%. */
export function formatPercentage(fraction: number): string {
  if (fraction > 0 && fraction < 0.0005) return '<0.1%';
  if (fraction < 1 && fraction > 0.9995) return '>99.9%';
  return `${rounded(100 * fraction, fraction < 0.095 || fraction > 0.85 ? 1 : 0)}%`;
}

/** An angle that the user set or a scan measured at, to a thousandth of a degree: "22.5°". */
export const formatScanAngle = (angleDeg: number): string => `${rounded(angleDeg, 3)}°`;

/** "a, b and c". */
export function listOf(items: readonly string[]): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}`
    : items.join('');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
