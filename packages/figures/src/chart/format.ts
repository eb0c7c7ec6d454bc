import { rounded } from '@hornscan/core';

/** A number for print: a true minus sign, no trailing zeros, and a dash where there is no value. */
export function formatNumber(value: number | null | undefined, decimals = 1): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  return (Number.isFinite(value) ? rounded(value, decimals) : value > 0 ? '∞' : '-∞').replace('-', '−');
}

/** "75°", or "at least 75°" for a lower bound. */
export function formatAngle(angleDeg: number | null | undefined, isLowerBound = false): string {
  if (angleDeg === null || angleDeg === undefined) return '–';
  return `${isLowerBound ? 'at least ' : ''}${formatNumber(angleDeg, 2)}°`;
}
