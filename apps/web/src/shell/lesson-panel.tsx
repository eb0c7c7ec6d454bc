import { computed, effect, signal } from '@preact/signals';
import { Fields } from '../controls/fields.js';
import { LESSONS } from '../lessons/index.js';
import type { Experiment, Lesson } from '../lessons/lesson.js';
import { goTo, lesson as openLesson } from '../state/navigation.js';
import { turnTo } from '../state/player.js';
import {
  azimuthDeg,
  change,
  direction,
  groundTruth,
  measurement,
  shownAnalysis,
} from '../state/workspace.js';

const prediction = signal<number>();
const isExplained = signal(false);

/** Whether the student has predicted, turned the horn or asked for the explanation. */
export const hasBegun = computed(
  () => prediction.value !== undefined || isExplained.value || azimuthDeg.value !== 0,
);

function startAfresh(): void {
  [prediction.value, isExplained.value] = [undefined, false];
}

effect(() => openLesson.value && startAfresh());

/** Keeps each number on one line with its unit. */
const typeset = (text: string): string => text.replace(/(?<=\d) (?=(?:ns|m|dB|[kMG]?Hz)\b)/g, '\u00a0');

function perform({ edit, azimuthDeg: toDeg }: Experiment): void {
  if (toDeg !== undefined) turnTo(toDeg);
  if (edit) change(edit);
}

export function LessonPanel({ lesson }: { lesson: Lesson }) {
  const number = LESSONS.indexOf(lesson) + 1;
  const next = LESSONS.at(number);
  return (
    <aside class="side lesson" aria-label="Lesson">
      <h2>
        <small>
          Lesson {number} of {LESSONS.length}
        </small>
        {lesson.title}
      </h2>
      <p>{typeset(lesson.introduction)}</p>
      <section>
        <h3>Predict</h3>
        <fieldset>
          <legend>{typeset(lesson.question)}</legend>
          {lesson.options.map((option, index) => (
            <label key={option}>
              <input
                type="radio"
                name="prediction"
                checked={prediction.value === index}
                onChange={() => (prediction.value = index)}
              />
              {option}
            </label>
          ))}
        </fieldset>
      </section>
      <section>
        <h3>Try</h3>
        <p>{typeset(lesson.task)}</p>
        <Fields names={lesson.controls} />
        <div class="tools">
          {lesson.experiments.map((experiment) => (
            <button key={experiment.label} onClick={() => perform(experiment)}>
              {experiment.label}
            </button>
          ))}
        </div>
      </section>
      <section>
        <h3>Why</h3>
        <button
          class={isExplained.value ? undefined : 'primary'}
          aria-expanded={isExplained.value}
          onClick={() => (isExplained.value = !isExplained.value)}
        >
          {isExplained.value ? 'Hide the explanation' : 'Explain'}
        </button>
        {isExplained.value && <Explanation lesson={lesson} />}
      </section>
      <div class="tools">
        <button
          onClick={() => {
            startAfresh();
            goTo({ lesson: lesson.id });
          }}
        >
          Start again
        </button>
        <button onClick={() => (openLesson.value = undefined)}>All controls</button>
        {next && <button onClick={() => goTo({ lesson: next.id })}>Next lesson →</button>}
      </div>
    </aside>
  );
}

function Explanation({ lesson }: { lesson: Lesson }) {
  const [analysis, simulation] = [shownAnalysis.value, measurement.value?.simulation];
  const at = direction.value;
  const paragraphs =
    analysis && simulation
      ? lesson.explain({
          room: simulation.room,
          rays: simulation.rays[at],
          analysis,
          truth: groundTruth.value?.truth,
          at,
        })
      : [];
  const verdict =
    prediction.value === undefined
      ? 'The answer'
      : prediction.value === lesson.answer
        ? 'You were right'
        : 'Not quite. The answer';
  return (
    <div class="explanation">
      <p>
        <b>{verdict}:</b> “{lesson.options[lesson.answer]}”. Shaded numbers follow the controls.
      </p>
      {paragraphs.map((parts, paragraph) => (
        <p key={paragraph}>
          {parts.map((part, place) => (place % 2 === 1 ? <mark key={place}>{part}</mark> : typeset(part)))}
        </p>
      ))}
    </div>
  );
}
