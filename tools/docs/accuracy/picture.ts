import { layersOf, LIGHT_THEME, type ChartSpec, type Point } from '@hornscan/figures';
import { svgOf } from '../svg.js';
import { NOISES_DB, STEPS_DEG, type Costs, type Outcome, type RoomOutcomes } from './measure.js';
import { paper, paperWith, refined, scoreOf, TOLERANCE_DEG } from './scores.js';

const ESTIMATORS = [
  { label: 'Refined', estimator: refined, color: LIGHT_THEME.refined, shape: 'line' },
  { label: "Paper's", estimator: paper, color: LIGHT_THEME.estimate, shape: 'line' },
  { label: "Paper's, no window", estimator: paperWith(1), color: LIGHT_THEME.estimate, shape: 'dashed' },
] as const;

function panel(label: string, ticks: readonly number[], outcomesAt: (place: number) => Outcome[]): ChartSpec {
  const curves = ESTIMATORS.flatMap(({ estimator, ...style }) => {
    const points = ticks.map((x, place): Point => [
      x,
      100 * (scoreOf(outcomesAt(place), estimator).withinFraction ?? NaN),
    ]);
    return [{ ...style, points, strokeWidth: 2 }, { ...style, points, label: '', shape: 'dot' } as const];
  });
  return {
    title: `Accuracy by ${label}`,
    height: 220,
    x: { label, ticks: [...ticks] },
    y: { label: `ASRs within ${TOLERANCE_DEG}° (%)`, domain: [0, 100] },
    ...layersOf(curves),
  };
}

export function accuracyPicture(rooms: readonly RoomOutcomes[], costs: readonly Costs[]): string {
  return svgOf('Both estimators against the observable truth', [
    [
      panel('Noise per point (dB)', NOISES_DB, (level) => rooms.map(({ byNoise }) => byNoise[level])),
      panel('Step (°)', STEPS_DEG, (place) => costs.map(({ byStep }) => byStep[place])),
    ],
  ]);
}
