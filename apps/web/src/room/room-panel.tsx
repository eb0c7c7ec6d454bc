import { modulo, toDegrees } from '@hornscan/core';
import { compassChart, planChart, rayLegend, roomChart, type ChartSpec, type Theme } from '@hornscan/figures';
import { computed, signal } from '@preact/signals';
import { Segments } from '../controls/fields.js';
import { theme } from '../state/appearance.js';
import { turnTo } from '../state/player.js';
import {
  dragProblem,
  hornAzimuthDeg,
  measuredData,
  measurement,
  rays,
  results,
  room,
} from '../state/workspace.js';
import { ChartView, type Scaled } from '../views/chart-view.js';
import { Panel } from '../views/panel.js';
import { ObjectTools } from './object-tools.js';
import { PlanView } from './plan-view.js';
import { View3d } from './view-3d.js';

const VIEWS = ['Plan', '3-D', 'Circle'] as const;
const view = signal<(typeof VIEWS)[number]>('Plan');

const zeroDeg = computed(() => measurement.value?.simulation?.room.zeroAzimuthDeg ?? 0);
const compassOf = (colours: Theme): ChartSpec[] =>
  results.value ? [{ ...compassChart(results.value, zeroDeg.value, colours), height: 400 }] : [];
const compass = computed(() => compassOf(theme.value).at(0));

/** The kinds of ray in any direction, so that the key holds still while the horn turns. */
const rayKey = computed(() => rayLegend(measurement.value?.simulation?.rays.flat() ?? [], theme.value));
const planKey = computed(() => {
  const plan = measurement.value?.simulation?.room.plan;
  return [...rayKey.value, ...((plan && planChart(plan, theme.value).legend) ?? [])];
});

function savedPlan(colours: Theme): ChartSpec[] {
  if (!room.value) return [];
  return [roomChart({ ...room.value, rays: rays.value, rotate: room.value.scenario.scan.rotate }, colours)];
}

function Needle({ x, y }: Scaled) {
  const transform = `rotate(${-(zeroDeg.value + hornAzimuthDeg.value)} ${x(0)} ${y(0)})`;
  return <line class="cursor" x1={x(0)} x2={x(1.04)} y1={y(0)} y2={y(0)} transform={transform} />;
}

function turnToPointer({ at }: Scaled, event: PointerEvent): void {
  const [x, y] = at(event);
  if (event.buttons === 1) turnTo(modulo(toDegrees(Math.atan2(y, x)) - zeroDeg.value, 360));
}

export function RoomPanel() {
  const tools = !measuredData.value && (
    <Segments
      label="View of the room"
      values={VIEWS}
      value={view.value}
      onChange={(next) => (view.value = next)}
    />
  );
  if (measuredData.value || view.value === 'Circle') {
    return (
      <Panel
        name="compass"
        title={tools ? 'Room' : 'The scan from above'}
        tools={tools}
        legend={compass.value?.legend}
        figure={compassOf}
      >
        {compass.value && (
          <ChartView
            spec={compass.value}
            overlay={(scaled) => <Needle {...scaled} />}
            onPointer={turnToPointer}
          />
        )}
      </Panel>
    );
  }
  const isPlan = view.value === 'Plan';
  return (
    <Panel
      name="room"
      title="Room"
      tools={tools}
      legend={isPlan ? planKey.value : rayKey.value.map((entry) => ({ ...entry, shape: 'line' }))}
      figure={isPlan ? savedPlan : undefined}
    >
      {isPlan ? <PlanView /> : <View3d />}
      {isPlan && <ObjectTools />}
      {dragProblem.value && <p class="drag-problem">{dragProblem.value.split('\n')[0]}</p>}
    </Panel>
  );
}
