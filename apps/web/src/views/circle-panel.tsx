import { clamp, HEADINGS, type Heading } from '@hornscan/core';
import {
  correlationMatrixChart,
  paperAsrChart,
  parameterChart,
  powerMapChart,
  refinedAsrChart,
  withTypeStrips,
  type ChartSpec,
  type Theme,
} from '@hornscan/figures';
import { computed, signal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { Segments } from '../controls/fields.js';
import type { CircleRow } from '../lessons/lesson.js';
import { theme } from '../state/appearance.js';
import { isPlaying, turnTo } from '../state/player.js';
import { hornAzimuthDeg, measurement, pointedRay, profileLimits, results } from '../state/workspace.js';
import { ChartView, type Scaled } from './chart-view.js';
import { Panel } from './panel.js';

const heading = signal<Heading>('forward');

const powerMap = computed(
  () =>
    measurement.value &&
    profileLimits.value &&
    powerMapChart(measurement.value.analysis, measurement.value.profiles, profileLimits.value),
);

const SHORT_LABELS: Partial<Record<CircleRow, string>> = {
  map: 'Delay (ns)',
  refinedAsr: 'Refined ASR (°)',
  paperAsr: "Paper's ASR (°)",
  rmsDelaySpreadNs: 'Delay spread (ns)',
};
const ASR_CHARTS = { refinedAsr: refinedAsrChart, paperAsr: paperAsrChart };
const isAsr = (row: CircleRow): row is keyof typeof ASR_CHARTS => row in ASR_CHARTS;
const [COLOR_BAR_MARGIN, SAVED_HEIGHT] = [72, 150];

/** Charts that share one azimuth axis, with the types above the first. */
function circleCharts(rows: readonly CircleRow[], height: number, colours: Theme): ChartSpec[] {
  const shown = results.value;
  if (!shown || !powerMap.value) return [];
  const map = powerMap.value;
  return rows.map((row, index) => {
    const chart =
      row === 'map'
        ? map
        : isAsr(row)
          ? ASR_CHARTS[row](shown, heading.value, colours)
          : parameterChart(shown, row, colours);
    const spec = {
      ...chart,
      height,
      x: index === rows.length - 1 ? chart.x : { ...chart.x, label: null },
      y: { ...chart.y, label: SHORT_LABELS[row] ?? chart.y.label },
      margins: rows.includes('map') ? { right: COLOR_BAR_MARGIN } : undefined,
    };
    return index === 0 ? withTypeStrips(spec, shown, colours, !!measurement.value?.simulation) : spec;
  });
}

function turnToPointer({ at }: Scaled, event: PointerEvent): void {
  const azimuthsDeg = results.value?.analysis.azimuthDeg ?? [0];
  if (event.buttons !== 1) return;
  turnTo(clamp(at(event)[0], azimuthsDeg[0], azimuthsDeg[azimuthsDeg.length - 1]));
}

function Cursor({ x, y, frame, row }: Scaled & { row: CircleRow }) {
  const left = x(hornAzimuthDeg.value);
  const peakTop = row === 'map' && pointedRay.value ? y(pointedRay.value.peakDelayNs) : -1;
  return (
    <>
      {isPlaying.value && (
        <rect
          class="curtain"
          x={left}
          y={frame.top + 0.5}
          width={Math.max(0, frame.right - left - 0.5)}
          height={frame.bottom - frame.top - 1}
        />
      )}
      <line class={`cursor ${row}`} x1={left} x2={left} y1={frame.top} y2={frame.bottom} />
      {peakTop >= frame.top && <circle class="pointed-peak" cx={left} cy={peakTop} r={6} />}
    </>
  );
}

/** Every direction of the scan. Pressing on a chart turns the horn there. */
export function CirclePanel({ rows, height }: { rows: readonly CircleRow[]; height: number }) {
  const charts = useMemo(
    () => computed(() => circleCharts(rows, height, theme.value)),
    [rows.join(), height],
  ).value;
  if (charts.length === 0) return null;
  const tools = rows.some(isAsr) && (
    <Segments
      label="Way round of the ASR"
      values={HEADINGS}
      value={heading.value}
      onChange={(way) => (heading.value = way)}
    />
  );
  const legend = charts.flatMap((chart) => chart.legend ?? []);
  return (
    <Panel
      name="circle"
      title="All directions"
      tools={tools}
      legend={legend}
      figure={(light) =>
        circleCharts(rows, SAVED_HEIGHT, light).map((chart, index) =>
          isAsr(rows[index]) ? { ...chart, heading: chart.title } : chart,
        )
      }
    >
      {charts.map((spec, index) => (
        <ChartView
          key={rows[index]}
          spec={spec}
          overlay={(scaled) => <Cursor {...scaled} row={rows[index]} />}
          onPointer={turnToPointer}
        />
      ))}
    </Panel>
  );
}

const matrix = computed(() =>
  measurement.value ? [correlationMatrixChart(measurement.value.analysis)] : [],
);

export function MatrixPanel() {
  return (
    <Panel name="correlation-matrix" title="Correlation of every pair" figure={() => matrix.value}>
      {matrix.value.map((spec) => (
        <ChartView
          key="matrix"
          spec={spec}
          overlay={(scaled) => <Cursor {...scaled} row="map" />}
          onPointer={turnToPointer}
        />
      ))}
    </Panel>
  );
}
