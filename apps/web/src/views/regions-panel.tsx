import {
  answerOf,
  phaseCentreInWords,
  regionPlanChart,
  reportSheet,
  type ChartSpec,
  type Theme,
} from '@hornscan/figures';
import { computed } from '@preact/signals';
import { Fragment } from 'preact';
import { theme } from '../state/appearance.js';
import { fullAnalysis, measurement } from '../state/workspace.js';
import { ChartView } from './chart-view.js';
import { Panel } from './panel.js';

/** The plan and its key need this much side by side. */
const WIDTH = 880;

function regionPlan(colours: Theme): ChartSpec[] {
  const [analysis, room] = [fullAnalysis.value, measurement.value?.simulation?.room];
  if (!analysis || analysis.scan.stepDeg === null) return [];
  const sheet = { ...reportSheet(document, WIDTH), theme: colours };
  return [regionPlanChart(analysis, room && { ...room, rotate: room.scenario.scan.rotate }, sheet)];
}

/** The last answer, which stays on show, faded, until the next comes. The page would jump without it. */
let last: { chart: ChartSpec | undefined; sentences: (readonly [string, string])[] } | undefined;

const answer = computed(() => {
  const analysis = fullAnalysis.value;
  if (analysis) {
    last = {
      chart: regionPlan(theme.value).at(0),
      sentences: [...answerOf(analysis), ['Phase centre', phaseCentreInWords(analysis.phaseCentre)]],
    };
  }
  return last;
});

/** What the report leads with: the regions as wedges, and what can be believed. */
export function RegionsPanel() {
  if (!answer.value) return null;
  const { chart, sentences } = answer.value;
  return (
    <Panel
      name="regions"
      title="Regions"
      legend={chart?.legend}
      figure={chart && fullAnalysis.value ? regionPlan : undefined}
      figureWidth={WIDTH}
    >
      <div class={fullAnalysis.value ? 'answer' : 'answer stale'}>
        {chart && <ChartView spec={chart} fixedWidth={WIDTH} />}
        <dl>
          {sentences.map(([label, sentence]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{sentence}</dd>
            </Fragment>
          ))}
        </dl>
      </div>
    </Panel>
  );
}
