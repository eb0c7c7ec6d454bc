import type { ComponentChildren } from 'preact';
import { ControlPanel } from '../controls/control-panel.js';
import { standInNotes } from '../edits/settings.js';
import type { Lesson } from '../lessons/lesson.js';
import { RoomPanel } from '../room/room-panel.js';
import { lesson } from '../state/navigation.js';
import { measuredData, measurement, problem, shownAnalysis, stage } from '../state/workspace.js';
import { CirclePanel, MatrixPanel } from '../views/circle-panel.js';
import { AveragedPanel, CorrelationPanel, ProfilePanel, SweepPanel } from '../views/direction-panels.js';
import { Panel } from '../views/panel.js';
import { RayPanel } from '../views/ray-panel.js';
import { RegionsPanel } from '../views/regions-panel.js';
import { Transport } from '../views/transport.js';
import { DropZone } from './drop-zone.js';
import { Header } from './header.js';
import { hasBegun, LessonPanel } from './lesson-panel.js';

export function App() {
  const shown = measuredData.value ? undefined : lesson.value;
  return (
    <div class={shown ? 'app in-lesson' : 'app'}>
      <Header />
      {shown ? <LessonPanel key={shown.id} lesson={shown} /> : <ControlPanel />}
      <Main>
        {(!shown || shown.views.circle) && <Transport />}
        <Problem />
        {shown ? <LessonViews lesson={shown} /> : <WorkspaceViews />}
        <Warnings setUpOnly={!!shown} />
      </Main>
      <DropZone />
    </div>
  );
}

/** The style sheet fades the results while they are out of date. */
function Main({ children }: { children: ComponentChildren }) {
  return <main data-stage={stage.value}>{children}</main>;
}

/** A measurement leads with its answer. A simulation leads with the room, which is there to be changed. */
function WorkspaceViews() {
  return (
    <>
      {measuredData.value && <RegionsPanel />}
      <div class="views">
        <div class="column">
          <RoomPanel />
          {measuredData.value ? <MatrixPanel /> : <RayPanel />}
        </div>
        <div class="column results">
          <SweepPanel />
          <ProfilePanel />
          <CorrelationPanel />
        </div>
        <div class="column results">
          <CirclePanel
            rows={['map', 'refinedAsr', 'paperAsr', 'rmsDelaySpreadNs', 'kFactorDb']}
            height={92}
          />
        </div>
      </div>
      {!measuredData.value && <RegionsPanel />}
    </>
  );
}

/** The charts of the second column share this height. */
const LESSON_CHARTS_HEIGHT = 480;
const SLIDER_AND_KEYS_HEIGHT = 150;

function LessonViews({ lesson: { views, hidesCircle } }: { lesson: Lesson }) {
  const { ray, sweep, averaged, correlation, circle = [] } = views;
  const height = Math.round(
    (averaged ? LESSON_CHARTS_HEIGHT - SLIDER_AND_KEYS_HEIGHT : LESSON_CHARTS_HEIGHT) /
      [ray, sweep, averaged, correlation, ...circle].filter(Boolean).length,
  );
  return (
    <div class="views">
      <div class="column">
        <RoomPanel />
        {ray ? <RayPanel /> : <ProfilePanel height={130} />}
      </div>
      <div class="column results">
        {ray && <ProfilePanel height={height} />}
        {sweep && <SweepPanel height={height} />}
        {averaged && <AveragedPanel />}
        {correlation && <CorrelationPanel height={Math.max(height, 135)} marksComparison={averaged} />}
        {hidesCircle && !hasBegun.value ? (
          <Panel name="circle" title="All directions">
            <p class="hint">These charts appear once you have made your prediction.</p>
          </Panel>
        ) : (
          circle.length > 0 && <CirclePanel rows={circle} height={height} />
        )}
      </div>
    </div>
  );
}

function Problem() {
  return (
    <div role="alert" class="alert">
      {problem.value && (
        <div class="problem">
          <p>error: {problem.value}</p>
          <button onClick={() => (problem.value = undefined)}>Dismiss</button>
        </div>
      )}
    </div>
  );
}

/** A lesson provokes the estimator on purpose, so it shows only the warnings about the set-up. */
function Warnings({ setUpOnly }: { setUpOnly: boolean }) {
  const { warnings = [], simulation } = measurement.value ?? {};
  const notes = [
    ...(simulation ? standInNotes(simulation.room.scenario) : []),
    ...warnings,
    ...(setUpOnly ? [] : (shownAnalysis.value?.warnings ?? [])),
  ];
  return notes.length === 0 ? null : (
    <ul class="warnings" aria-label="Warnings">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}
