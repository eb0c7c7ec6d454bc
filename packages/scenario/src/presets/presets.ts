import { InputError } from '@hornscan/core';
import { shown, suggestion } from '../document/wording.js';
import { CONFERENCE_ROOM } from './conference-room.js';
import { CORRIDOR } from './corridor.js';
import { CUBICLES } from './cubicles.js';
import { OFFICE } from './office.js';

const PRESETS = new Map([
  ['office', OFFICE],
  ['conference-room', CONFERENCE_ROOM],
  ['cubicles', CUBICLES],
  ['corridor', CORRIDOR],
]);

export const PRESET_NAMES: readonly string[] = [...PRESETS.keys()];

export const isPresetName = (name: string): boolean => PRESETS.has(name);

/** The preset's commented YAML, which is its one source. */
export function presetText(name: string): string {
  const text = PRESETS.get(name);
  if (text !== undefined) return text;
  const cure = `${suggestion(name, PRESET_NAMES)}The presets are ${PRESET_NAMES.join(', ')}.`;
  throw new InputError(`${shown(name)} is not a preset.`, cure);
}
