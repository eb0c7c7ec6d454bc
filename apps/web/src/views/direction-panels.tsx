/** The views of the one direction that the horn points at. */
import { clamp, isProfileScan, signedAngleDeg } from '@hornscan/core';
import {
  averagedPairChart,
  correlationChart,
  formatAngle,
  formatNumber,
  nearestDirection,
  profileChart,
  sweepChart,
  type ChartSpec,
  type ProfileLimits,
  type Theme,
} from '@hornscan/figures';
import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { useId } from 'preact/hooks';
import type { LabRay } from '../engine/results.js';
import { theme } from '../state/appearance.js';
import { lesson } from '../state/navigation.js';
import {
  direction,
  groundTruth,
  hornAzimuthDeg,
  measuredData,
  measurement,
  pointedPath,
  pointedRay,
  profileLimits,
  shownAnalysis,
} from '../state/workspace.js';
import { ChartView, type Scaled } from './chart-view.js';
import { Panel } from './panel.js';

interface Figure {
  readonly onScreen: ReadonlySignal<ChartSpec | undefined>;
  readonly saved: (theme: Theme) => ChartSpec[];
}

/** A saved figure names its direction, which the page shows elsewhere. */
function figureOf(draw: (theme: Theme) => ChartSpec | undefined): Figure {
  return {
    onScreen: computed(() => draw(theme.value)),
    saved: (light) =>
      [draw(light)].flatMap((spec) =>
        spec ? { ...spec, heading: `φ = ${formatAngle(hornAzimuthDeg.value)}` } : [],
      ),
  };
}

const measuredRays = computed(() => measurement.value?.simulation?.rays[direction.value] ?? []);

const sweep = figureOf((colours) => {
  const { scan, analysis } = measurement.value ?? {};
  return scan && analysis && !isProfileScan(scan)
    ? sweepChart(scan, analysis, direction.value, colours)
    : undefined;
});

export function SweepPanel({ height = 110 }) {
  const spec = sweep.onScreen.value;
  return spec ? (
    <Panel name="sweep" title="Sweep" figure={sweep.saved}>
      <ChartView spec={{ ...spec, height }} />
    </Panel>
  ) : null;
}

/** A lesson's own axes, raised if a peak would not fit. */
const axes = computed((): ProfileLimits | undefined => {
  const [fitted, fixed] = [profileLimits.value, measuredData.value ? undefined : lesson.value?.axes];
  if (!fitted) return undefined;
  const [lowDb, highDb] = fixed?.levelDb ?? fitted.levelDb;
  return { delayNs: fixed?.delayNs ?? fitted.delayNs, levelDb: [lowDb, Math.max(highDb, fitted.levelDb[1])] };
});

const profile = figureOf((colours) => {
  if (!measurement.value || !axes.value) return undefined;
  const paths = measuredRays.value.map(({ peakDelayNs, powerDb }) => [peakDelayNs, powerDb] as const);
  const data = { ...measurement.value, direction: direction.value, limits: axes.value, paths };
  return { ...profileChart(data, colours), height: 170 };
});

const REACH_PX = 14;

/** Points at the ray whose peak is nearest, mostly by delay. */
function pointAtPeak({ x, y, at }: Scaled, event: PointerEvent): void {
  const [delayNs, levelDb] = at(event);
  const sideways = (ray: LabRay): number => Math.abs(x(ray.peakDelayNs) - x(delayNs));
  const gap = (ray: LabRay): number => sideways(ray) + 0.2 * Math.abs(y(ray.powerDb) - y(levelDb));
  const nearest = measuredRays.value
    .filter((ray) => sideways(ray) < REACH_PX)
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  if (nearest) pointedPath.value = nearest.path;
}

function PointedPeak({ x, y, frame }: Scaled) {
  const ray = pointedRay.value;
  if (!ray || x(ray.peakDelayNs) > frame.right) return null;
  const [left, top] = [x(ray.peakDelayNs), clamp(y(ray.powerDb), frame.top, frame.bottom)];
  return (
    <g class="pointed-peak" data-delay-ns={ray.peakDelayNs}>
      <line x1={left} x2={left} y1={top} y2={frame.bottom} />
      <circle cx={left} cy={top} r={6} />
    </g>
  );
}

export function ProfilePanel({ height = 170 }) {
  const spec = profile.onScreen.value;
  return spec ? (
    <Panel
      name="d-cir"
      title="Impulse response (D-CIR)"
      legend={spec.legend?.slice(1)}
      figure={profile.saved}
    >
      <ChartView
        spec={{ ...spec, height }}
        overlay={(scaled) => <PointedPeak {...scaled} />}
        onPointer={pointAtPeak}
      />
    </Panel>
  ) : null;
}

const correlation = figureOf((colours) => {
  const { curves, curveAzimuthDeg = [] } = groundTruth.value ?? {};
  const curve = curves?.at(direction.value);
  const truth = curve && { azimuthDeg: curveAzimuthDeg, correlation: [...curve] };
  const analysis = shownAnalysis.value;
  return analysis && correlationChart({ analysis, from: direction.value, truth }, colours);
});

/** The turn at which the averaged profiles are compared. */
const comparedTurnDeg = signal(30);
const comparedDirection = computed(() =>
  nearestDirection(
    measurement.value?.analysis.azimuthDeg ?? [0],
    hornAzimuthDeg.value + comparedTurnDeg.value,
  ),
);
const comparison = computed(() => {
  const analysis = measurement.value?.analysis;
  return {
    turnDeg: signedAngleDeg((analysis?.azimuthDeg[comparedDirection.value] ?? 0) - hornAzimuthDeg.value),
    correlation: analysis?.correlation[direction.value][comparedDirection.value] ?? null,
  };
});

function ComparedTurn({ x, y }: Scaled) {
  const { turnDeg, correlation: value } = comparison.value;
  return value === null ? null : <circle class="pointed-peak" cx={x(turnDeg)} cy={y(value)} r={6} />;
}

export function CorrelationPanel({ height = 170, marksComparison = false }) {
  const spec = correlation.onScreen.value;
  return spec ? (
    <Panel
      name="correlation"
      title="Correlation with other directions"
      legend={spec.legend}
      figure={correlation.saved}
    >
      <ChartView
        spec={{ ...spec, height }}
        overlay={(scaled) => marksComparison && <ComparedTurn {...scaled} />}
      />
    </Panel>
  ) : null;
}

const averaged = figureOf((colours) => {
  if (!measurement.value || !axes.value) return undefined;
  const pair = [direction.value, comparedDirection.value] as const;
  return averagedPairChart(measurement.value.averaged, pair, axes.value.delayNs, colours);
});

export function AveragedPanel() {
  const id = useId();
  const spec = averaged.onScreen.value;
  const { turnDeg, correlation: value } = comparison.value;
  return spec ? (
    <Panel name="averaged" title="Two averaged profiles (Eq. 1)" legend={spec.legend} figure={averaged.saved}>
      <ChartView spec={spec} />
      <div class="field">
        <label for={id}>Compare with a turn Δφ of</label>
        <span class="value">
          {formatAngle(turnDeg)}: c = {formatNumber(value, 2)}
        </span>
        <input
          id={id}
          type="range"
          min={-180}
          max={180}
          step={measurement.value?.analysis.scan.stepDeg ?? 5}
          value={comparedTurnDeg.value}
          onInput={({ currentTarget }) => (comparedTurnDeg.value = currentTarget.valueAsNumber)}
        />
      </div>
    </Panel>
  ) : null;
}
