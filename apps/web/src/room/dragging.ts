/** Moves things by pointer or keyboard: specular rays at once, and everything else when the move ends. */
import { clamp } from '@hornscan/core';
import { extentOf, planDomains, type Point } from '@hornscan/figures';
import type { Scenario } from '@hornscan/scenario';
import { computed, signal } from '@preact/signals';
import { moveThing, removeObject, type Thing } from '../edits/objects.js';
import { pause } from '../state/player.js';
import { change, dragProblem, previewDrag, room, scenario, selected, stage } from '../state/workspace.js';

const [GRID_M, KEY_STEP_M, FINE_KEY_STEP_M, KEY_REST_MS] = [0.01, 0.1, 0.01, 350];
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const heldArea = signal<[x: Point, y: Point]>();

/** The plan's axes. They hold still during a drag, or the plan would slide under the pointer. */
export const planArea = computed((): [x: Point, y: Point] | undefined => {
  const shown = room.value;
  if (!shown || heldArea.value) return heldArea.value;
  const domains = planDomains(shown.plan);
  if (shown.scenario.scene.room) return domains;
  // In the open, leave space to drag things into.
  const longestM = Math.max(...domains.map(([low, high]) => high - low));
  const [x, y] = domains.map(([low, high]): Point => {
    const halfM = Math.max(high - low + 0.2 * longestM, 0.85 * longestM) / 2;
    return [(low + high) / 2 - halfM, (low + high) / 2 + halfM];
  });
  return [x, y];
});

/** As much of a move as keeps the thing on the plan, in whole centimetres. */
function allowedMove({ outlineM }: Thing, wantedM: Point): Point {
  const [dxM, dyM] = wantedM.map((byM, axis) => {
    const [lowM, highM] = planArea.value?.[axis] ?? [-Infinity, Infinity];
    const [leastM, mostM] = extentOf(outlineM.map((pointM) => pointM[axis])) ?? [0, 0];
    return GRID_M * Math.round(clamp(byM, lowM - leastM, highM - mostM) / GRID_M);
  });
  return [dxM, dyM];
}

function finish(): void {
  [dragProblem.value, heldArea.value] = [undefined, undefined];
  if (stage.value === 'tracing') change((present) => present);
}

/** Follows the pointer that has just pressed on an element, until it lets go. */
export function followPointer(
  down: PointerEvent,
  onMove: (event: PointerEvent) => void,
  onEnd?: () => void,
): void {
  const target = down.currentTarget as SVGElement;
  const listening = new AbortController();
  down.stopPropagation();
  target.setPointerCapture(down.pointerId);
  target.addEventListener(
    'pointermove',
    (event) => {
      event.stopPropagation();
      onMove(event);
    },
    listening,
  );
  target.addEventListener(
    'lostpointercapture',
    () => {
      listening.abort();
      onEnd?.();
    },
    listening,
  );
}

export function startDrag(
  thing: Thing,
  down: PointerEvent,
  positionOf: (event: PointerEvent) => Point,
): void {
  const before: Scenario | undefined = scenario.value;
  if (!before || down.button !== 0) return;
  const startM = positionOf(down);
  let lastMove = '0,0';
  [selected.value, heldArea.value] = [thing.id, planArea.value];
  pause();
  followPointer(
    down,
    (event) => {
      const [x, y] = positionOf(event);
      const moveM = allowedMove(thing, [x - startM[0], y - startM[1]]);
      if (moveM.join() !== lastMove) previewDrag(moveThing(thing.id, moveM)(before));
      lastMove = moveM.join();
    },
    finish,
  );
}

let restTimer: ReturnType<typeof setTimeout> | undefined;

export function handleKey(thing: Thing, event: KeyboardEvent): void {
  const arrow = ARROWS[event.key];
  if (arrow && scenario.value) {
    event.preventDefault();
    heldArea.value = planArea.value;
    const stepM = event.shiftKey ? FINE_KEY_STEP_M : KEY_STEP_M;
    previewDrag(
      moveThing(thing.id, allowedMove(thing, [arrow[0] * stepM, arrow[1] * stepM]))(scenario.value),
    );
    clearTimeout(restTimer);
    restTimer = setTimeout(finish, KEY_REST_MS);
  } else if (event.key === 'Delete' || event.key === 'Backspace') {
    removeSelected();
  }
}

export function removeSelected(): void {
  if (typeof selected.value !== 'number') return;
  change(removeObject(selected.value));
  selected.value = undefined;
}
