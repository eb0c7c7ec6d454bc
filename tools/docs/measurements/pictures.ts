import { powerToDb } from '@hornscan/core';
import { layersOf, LIGHT_THEME, type ChartSpec, type Point } from '@hornscan/figures';
import { floorOf, WINDOW_NS, WINDOW_STARTS_NS, type Profile } from '../../checks/rooms/brno.js';
import type { Cluster } from '../../checks/rooms/nist.js';
import type { PathError } from '../../checks/rooms/tampere.js';
import { svgOf } from '../svg.js';

const { ink, estimate, warning, series } = LIGHT_THEME;

/** The first profile of each set, under the floor of the whole set. The first set is the measured one. */
export function brnoPicture(
  sets: readonly (readonly [heading: string, profiles: readonly Profile[]])[],
): string {
  const [LAST_NS, LOWEST_DB] = [55, -80];
  const panels = sets.map(([heading, profiles], index): ChartSpec => {
    const [{ stepNs, powers }] = profiles;
    const taps = Array.from(powers.slice(0, LAST_NS / stepNs), (power, tap): Point => [
      tap * stepNs,
      Math.max(LOWEST_DB, powerToDb(power)),
    ]);
    const floor = floorOf(profiles).levelDb.flatMap((levelDb, window): Point[] => [
      [WINDOW_STARTS_NS[window], Math.max(LOWEST_DB, levelDb)],
      [WINDOW_STARTS_NS[window] + WINDOW_NS, Math.max(LOWEST_DB, levelDb)],
      [NaN, NaN],
    ]);
    return {
      title: heading,
      heading,
      height: 170,
      x: { label: 'Delay after the peak (ns)', domain: [0, LAST_NS] },
      y: { label: 'Power re the peak (dB)', domain: [LOWEST_DB, 0] },
      ...layersOf([
        {
          label: 'One sweep',
          shape: 'line',
          color: index === 0 ? ink : estimate,
          strokeWidth: 0.7,
          points: taps,
        },
        { label: 'Floor', shape: 'line', color: warning, strokeWidth: 3, points: floor },
      ]),
    };
  });
  return svgOf('Measured and simulated power delay profiles', [panels.slice(0, 2), panels.slice(2)]);
}

export function nistPicture(measured: readonly Cluster[], predicted: readonly Cluster[]): string {
  const panel = (label: string, most: number, figure: (cluster: Cluster) => number): ChartSpec => {
    const points = (clusters: readonly Cluster[], offset: number): Point[] =>
      clusters.map((cluster, index) => [
        Number(cluster.isCeiling) + offset + 0.03 * ((index % 7) - 3),
        figure(cluster),
      ]);
    return {
      title: label,
      height: 190,
      x: {
        label: null,
        domain: [-0.5, 1.5],
        ticks: [0, 1],
        tickFormat: (at: number) => ['Walls', 'Ceiling'][at],
        grid: false,
      },
      y: { label, domain: [0, most] },
      ...layersOf([
        { label: 'NIST', shape: 'diamond', color: ink, points: points(measured, -0.17) },
        { label: 'hornscan', shape: 'dot', color: estimate, points: points(predicted, 0.17) },
      ]),
    };
  };
  return svgOf('Measured and simulated clusters', [
    [
      panel('Diffuse fraction (%)', 50, ({ diffuseFraction }) => 100 * diffuseFraction),
      panel('Angular spread (°)', 5, ({ spreadDeg }) => spreadDeg),
      panel('Reflection loss (dB)', 16, ({ lossDb }) => lossDb),
    ],
  ]);
}

export function tamperePicture(errors: readonly PathError[]): string {
  const [LEAST_DB, MOST_DB] = [-40, 20];
  const kinds = {
    direct: 'Line of sight',
    column: 'Column echoes',
    wall: 'Wall echoes',
    other: 'All others',
  };
  const curves = Object.entries(kinds).map(([kind, label], index) => {
    const sortedDb = errors
      .filter((path) => path.kind === kind)
      .map(({ errorDb }) => Math.max(LEAST_DB, errorDb))
      .sort((a, b) => a - b);
    const points = sortedDb.flatMap((errorDb, rank) =>
      [rank, rank + 1].map((below): Point => [errorDb, (100 * below) / sortedDb.length]),
    );
    return {
      label: `${label} (${sortedDb.length})`,
      shape: 'line',
      color: series[index],
      strokeWidth: 2,
      points,
    } as const;
  });
  const title = 'The distribution of our errors in the hall';
  const x = { label: 'Traced less measured power (dB)', domain: [LEAST_DB, MOST_DB] };
  return svgOf(title, [
    [{ title, height: 220, x, y: { label: 'Paths below (%)', domain: [0, 100] }, ...layersOf(curves) }],
  ]);
}
