import { formatScanAngle, listOf } from '@hornscan/core';

const MOST_LISTED = 8;

/** "a, b and c", cut short if there are many. */
function shortListOf(items: readonly string[]): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`]
      : items;
  return listOf(shown);
}

/** The chosen directions of a grid, with neighbours joined: "45° and 90° to 105°". */
export function directionsInWords(azimuthDeg: readonly number[], chosen: (index: number) => boolean): string {
  const spans: string[] = [];
  for (let first = 0; first < azimuthDeg.length; first++) {
    if (!chosen(first)) continue;
    let last = first;
    while (last + 1 < azimuthDeg.length && chosen(last + 1)) last++;
    spans.push(
      formatScanAngle(azimuthDeg[first]) + (last > first ? ` to ${formatScanAngle(azimuthDeg[last])}` : ''),
    );
    first = last;
  }
  return shortListOf(spans);
}
