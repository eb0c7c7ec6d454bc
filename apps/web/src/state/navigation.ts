/** Keeps the page and its address in step. */
import { InputError, messageOf } from '@hornscan/core';
import type { Scenario } from '@hornscan/scenario';
import { batch, computed, effect, signal } from '@preact/signals';
import { LESSONS } from '../lessons/index.js';
import type { Lesson } from '../lessons/lesson.js';
import { decodeLink, encodeLink, MOST_SCENARIO_BYTES, type LinkState } from './link.js';
import { pause } from './player.js';
import {
  azimuthDeg,
  expectChange,
  load,
  mainLane,
  measuredData,
  pointedPath,
  problem,
  scenario,
  selected,
  showPreview,
  stage,
} from './workspace.js';

const DEFAULT_PRESET = 'office';
const ADDRESS_DELAY_MS = 250;

export const lesson = signal<Lesson>();
/** The preset that the scenario came from, if it came from one. */
export const preset = signal<string>();
export const presetNames = signal<readonly string[]>([]);

/** The scenario of the preset or lesson. While it is unchanged, its name is enough for a link. */
const untouched = signal<Scenario>();
export const isUntouched = computed(() => scenario.value === untouched.value);
/** Where the workspace was when a lesson took over. */
export const workspaceLink = signal<LinkState>({});

function findLesson(id: string): Lesson {
  const found = LESSONS.find((each) => each.id === id);
  if (found) return found;
  throw new InputError(
    `There is no lesson "${id}".`,
    `Choose from ${LESSONS.map((each) => each.id).join(', ')}.`,
  );
}

async function open(link: LinkState): Promise<boolean> {
  const chosen = link.lesson === undefined ? undefined : findLesson(link.lesson);
  const text = link.scenarioText ?? (chosen && JSON.stringify(chosen.scenario));
  const name = link.preset ?? DEFAULT_PRESET;
  const opened = await (text === undefined
    ? mainLane.run('preset', name)
    : mainLane.run('parse', text, 'the link'));
  if (!opened) return true;
  untouched.value = link.scenarioText === undefined ? opened.scenario : undefined;
  batch(() => {
    [lesson.value, preset.value, presetNames.value] = [
      chosen,
      text === undefined ? name : undefined,
      opened.presetNames,
    ];
    [azimuthDeg.value, pointedPath.value, selected.value] = [link.azimuthDeg ?? 0, undefined, undefined];
  });
  const loading = load(opened.scenario);
  void showPreview(opened.scenario);
  return loading;
}

/** Opens what the address names. A bad link leaves the page as it was or, at the start, opens the office. */
async function followAddress(): Promise<void> {
  pause();
  const before = { lesson: lesson.value, preset: preset.value, untouched: untouched.value };
  problem.value = undefined;
  expectChange();
  try {
    if (await open(decodeLink(location.hash))) return;
  } catch (error) {
    problem.value = messageOf(error);
  }
  [lesson.value, preset.value, untouched.value] = [before.lesson, before.preset, before.untouched];
  await (scenario.value
    ? load(scenario.value, measuredData.value)
    : open({}).catch(() => (stage.value = 'ready')));
}

/** Goes to a link, also if the address names it already. The browser's Back button returns to the page as it is now. */
export function goTo(link: LinkState): void {
  const present = presentLink();
  if (present) history.replaceState(null, '', encodeLink(present));
  if (present && !present.lesson) workspaceLink.value = present;
  history.pushState(null, '', encodeLink(link));
  void followAddress();
}

/** The link to the page as it is now; undefined if no link can hold it. */
export function presentLink(): LinkState | undefined {
  if (!scenario.value || measuredData.value) return undefined;
  const place = { lesson: lesson.value?.id, azimuthDeg: azimuthDeg.value };
  if (isUntouched.value && (lesson.value ?? preset.value)) return { ...place, preset: preset.value };
  const scenarioText = JSON.stringify(scenario.value);
  return new Blob([scenarioText]).size <= MOST_SCENARIO_BYTES ? { ...place, scenarioText } : undefined;
}

export function startNavigation(): void {
  addEventListener('hashchange', () => void followAddress());
  effect(() => {
    if (stage.value === 'tracing' || stage.value === 'measuring') return undefined;
    const link = presentLink();
    // Browsers limit how often the address may change.
    const timer = setTimeout(() => history.replaceState(null, '', encodeLink(link ?? {})), ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  });
  void followAddress();
}
