import { distanceToEdge, modulo, toDegrees, toRadians } from '@hornscan/core';
import { formatNumber, planChart, rayMarks, type Point } from '@hornscan/figures';
import { computed } from '@preact/signals';
import { centreOf, thingsOf, type Thing } from '../edits/objects.js';
import type { LabRay } from '../engine/results.js';
import { theme } from '../state/appearance.js';
import { turnTo } from '../state/player.js';
import {
  hornAzimuthDeg,
  pointedPath,
  pointedRay,
  rays,
  room,
  scenario,
  selected,
  topRayDb,
} from '../state/workspace.js';
import { ChartView, type Scaled } from '../views/chart-view.js';
import { followPointer, handleKey, planArea, startDrag } from './dragging.js';

const [PATTERN_RADIUS_PX, PATTERN_RANGE_DB, RAY_REACH_PX] = [58, 50, 9];
/** A mesh's thousands of parts would make thousands of tab stops. */
const MOST_HANDLES = 300;

const furnished = computed(() => room.value && planChart(room.value.plan, theme.value));

const planSpec = computed(() => {
  const [base, area] = [furnished.value, planArea.value];
  if (!base || !area) return undefined;
  const marks = [...base.marks, ...rayMarks(rays.value, theme.value, topRayDb.value)];
  return {
    ...base,
    height: 380,
    margins: { left: 44, right: 10 },
    x: { ...base.x, domain: area[0] },
    y: { ...base.y, domain: area[1] },
    marks,
  };
});

const polyline = ({ x, y }: Scaled, pointsM: readonly (readonly number[])[]): string =>
  pointsM.map((pointM) => `${x(pointM[0])},${y(pointM[1])}`).join(' ');

/** Of rays that lie on one another, the stronger wins. */
function pointAtRay({ x, y, at }: Scaled, event: PointerEvent): void {
  const toPixels = (pointM: readonly number[]): Point => [x(pointM[0]), y(pointM[1])];
  const pointer = toPixels(at(event));
  const gapPx = ({ pointsM }: LabRay): number =>
    Math.min(
      ...pointsM.slice(1).map((toM, leg) => distanceToEdge(pointer, [toPixels(pointsM[leg]), toPixels(toM)])),
    );
  const gapsPx = rays.value.map((ray, rank) => gapPx(ray) + 0.1 * rank);
  const leastPx = Math.min(...gapsPx);
  if (leastPx < RAY_REACH_PX) pointedPath.value = rays.value[gapsPx.indexOf(leastPx)].path;
}

function PointedRay(scaled: Scaled) {
  const ray = pointedRay.value;
  return ray ? <polyline class="pointed-ray" points={polyline(scaled, ray.pointsM)} /> : null;
}

/** The pattern about the origin, aimed along +x, with its radius in dB. */
const patternPoints = computed(() => {
  const gainsDbi = room.value?.patternDbi ?? [];
  const peakDbi = Math.max(...gainsDbi);
  const corners = gainsDbi.map((gainDbi, angleDeg) => {
    const radius = PATTERN_RADIUS_PX * Math.max(0, 1 + (gainDbi - peakDbi) / PATTERN_RANGE_DB);
    return `${(radius * Math.cos(toRadians(angleDeg))).toFixed(1)},${(-radius * Math.sin(toRadians(angleDeg))).toFixed(1)}`;
  });
  return corners.join(' ');
});

/** The turning antenna's pattern, with a knob that turns it. The azimuth slider does the same by keyboard. */
function Horn({ x, y, at }: Scaled) {
  if (
    !room.value ||
    !scenario.value ||
    scenario.value[scenario.value.scan.rotate].antenna.type === 'isotropic'
  )
    return null;
  const { zeroAzimuthDeg } = room.value;
  const [xM, yM] = scenario.value[scenario.value.scan.rotate].position;
  const aimAt = (event: PointerEvent): void => {
    const [toXM, toYM] = at(event);
    turnTo(modulo(toDegrees(Math.atan2(toYM - yM, toXM - xM)) - zeroAzimuthDeg, 360));
  };
  return (
    <g transform={`translate(${x(xM)},${y(yM)}) rotate(${-(zeroAzimuthDeg + hornAzimuthDeg.value)})`}>
      <circle class="dial" r={PATTERN_RADIUS_PX} />
      <polygon class="pattern" points={patternPoints.value} />
      <g
        class="knob"
        transform={`translate(${PATTERN_RADIUS_PX},0)`}
        onPointerDown={(event) => followPointer(event, aimAt)}
      >
        <title>Drag to turn the antenna</title>
        <circle class="reach" r={16} />
        <circle class="grip" r={8} />
        <path d="M-3,-2L0,-5L3,-2M-3,2L0,5L3,2" />
      </g>
    </g>
  );
}

function Handle({ thing, scaled }: { thing: Thing; scaled: Scaled }) {
  const [xM, yM] = centreOf(thing);
  const [left, top] = [scaled.x(xM), scaled.y(yM)];
  const isEnd = typeof thing.id === 'string';
  return (
    <g
      class={selected.value === thing.id ? 'handle selected' : 'handle'}
      role="button"
      tabindex={0}
      aria-label={`${thing.name} at ${formatNumber(xM, 2)}, ${formatNumber(yM, 2)} m. Arrow keys move it.`}
      onPointerDown={(event) => startDrag(thing, event, scaled.at)}
      onFocus={() => (selected.value = thing.id)}
      onKeyDown={(event) => handleKey(thing, event)}
    >
      {!isEnd && <title>{thing.name}</title>}
      {thing.outlineM.length > 1 ? (
        <polygon class="outline" points={polyline(scaled, thing.outlineM)} />
      ) : (
        <circle class="outline" cx={left} cy={top} r={15} />
      )}
      {isEnd && <circle class="antenna" cx={left} cy={top} r={11} />}
      {isEnd && (
        <text x={left} y={top + 4}>
          {thing.name}
        </text>
      )}
    </g>
  );
}

function Handles({ scaled, ends }: { scaled: Scaled; ends: boolean }) {
  const things = scenario.value ? thingsOf(scenario.value).slice(-MOST_HANDLES) : [];
  return (
    <g>
      {things
        .filter(({ id, outlineM }) => outlineM.length > 0 && (typeof id === 'string') === ends)
        .map((thing) => (
          <Handle key={thing.id} thing={thing} scaled={scaled} />
        ))}
    </g>
  );
}

export function PlanView() {
  const overlay = (scaled: Scaled) => (
    <>
      <Handles scaled={scaled} ends={false} />
      <PointedRay {...scaled} />
      <Horn {...scaled} />
      <Handles scaled={scaled} ends />
    </>
  );
  return planSpec.value ? <ChartView spec={planSpec.value} overlay={overlay} onPointer={pointAtRay} /> : null;
}
