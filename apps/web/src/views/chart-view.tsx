import { drawChart, type Chart, type ChartSpec } from '@hornscan/figures';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { theme } from '../state/appearance.js';

/** A chart with its scales as plain functions, between values and the SVG's pixels. */
export interface Scaled extends Pick<Chart, 'frame'> {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  /** The values under a pointer. */
  readonly at: (event: { clientX: number; clientY: number }) => [x: number, y: number];
}

interface ChartViewProps {
  readonly spec: ChartSpec;
  /** Draws the chart this wide, and scales it to its container. */
  readonly fixedWidth?: number;
  /** SVG drawn above the chart. It can change without the chart being drawn again. */
  readonly overlay?: (scaled: Scaled) => ComponentChildren;
  /** Called when the pointer is pressed, or moves, on the chart. */
  readonly onPointer?: (scaled: Scaled, event: PointerEvent) => void;
}

/** The page's text has this size at a zoom of 1. Charts grow with it, as on a projector. */
const BASE_FONT_PX = 14;

/** Draws a chart to the width of its container. The axes are kept for as long as only the marks change. */
export function ChartView({ spec, fixedWidth, overlay, onPointer }: ChartViewProps) {
  const box = useRef<HTMLDivElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / BASE_FONT_PX;
      setWidth(fixedWidth ?? Math.floor(contentRect.width / zoom));
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const bare = { ...spec, legend: undefined };
  const drawn = useMemo(
    () =>
      width > 0
        ? { chart: drawChart(bare, { document, theme: theme.value, width, fontSize: 12 }), marks: spec.marks }
        : undefined,
    [JSON.stringify({ ...bare, marks: undefined }), width, theme.value],
  );
  useLayoutEffect(() => {
    if (!drawn) return;
    if (drawn.marks !== spec.marks) drawn.chart.replaceMarks((drawn.marks = spec.marks));
    if (holder.current?.firstChild !== drawn.chart.svg) holder.current?.replaceChildren(drawn.chart.svg);
  }, [drawn, spec.marks]);

  const scaled = useMemo(() => drawn && scaledOf(drawn.chart, width), [drawn]);
  const handle = (event: PointerEvent): void => scaled && onPointer?.(scaled, event);
  return (
    <div class={onPointer ? 'chart live' : 'chart'} ref={box} onPointerDown={handle} onPointerMove={handle}>
      <div ref={holder} />
      {drawn && scaled && overlay && (
        <svg class="overlay" viewBox={`0 0 ${width} ${drawn.chart.height}`}>
          {overlay(scaled)}
        </svg>
      )}
    </div>
  );
}

function scaledOf({ svg, frame, x, y }: Chart, width: number): Scaled {
  return {
    frame,
    x: (value) => Number(x.apply(value)),
    y: (value) => Number(y.apply(value)),
    at({ clientX, clientY }) {
      const bounds = svg.getBoundingClientRect();
      const zoom = bounds.width / width;
      return [
        Number(x.invert?.((clientX - bounds.left) / zoom)),
        Number(y.invert?.((clientY - bounds.top) / zoom)),
      ];
    },
  };
}
