import {
  distinct,
  drawPanels,
  LIGHT_THEME,
  reportSheet,
  serializeSvg,
  shapeAttributes,
  type ChartSpec,
  type LegendEntry,
  type Theme,
} from '@hornscan/figures';
import type { ComponentChildren } from 'preact';
import { saveFile } from './save-file.js';

interface PanelProps {
  /** Also the name of the saved figure. */
  readonly name: string;
  readonly title: string;
  readonly tools?: ComponentChildren;
  readonly legend?: readonly LegendEntry[];
  /** The charts to save, one above the other. They are drawn as for a report: light, and with their legends. */
  readonly figure?: (theme: Theme) => readonly ChartSpec[];
  readonly figureWidth?: number;
  readonly children: ComponentChildren;
}

export function Panel({ name, title, tools, legend, figure, figureWidth = 640, children }: PanelProps) {
  const save = (): void => {
    const rows = (figure?.(LIGHT_THEME) ?? []).map((spec) => [spec]);
    saveFile(`${name}.svg`, serializeSvg(drawPanels(title, rows, reportSheet(document, figureWidth))));
  };
  return (
    <section class={`panel ${name}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
        {figure && (
          <button class="quiet" aria-label={`Save as SVG: ${title}`} onClick={save}>
            SVG ↓
          </button>
        )}
      </header>
      {legend && legend.length > 0 && <Legend entries={legend} />}
      {children}
    </section>
  );
}

function Legend({ entries }: { entries: readonly LegendEntry[] }) {
  return (
    <ul class="key">
      {distinct(entries).map((entry) => (
        <li key={entry.label}>
          <svg viewBox="-9 -7 18 14" aria-hidden="true">
            <path {...shapeAttributes(entry)} />
          </svg>
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
