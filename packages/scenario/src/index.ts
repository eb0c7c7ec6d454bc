export { beamwidthRadAt } from './antennas/beamwidth.js';
export { buildTerminal, slantRadOf } from './antennas/terminal.js';
export { integer, isSection, quantity, real, shown, suggestion, type Section } from './document/fields.js';
export { parseWith, valueAt } from './document/issues.js';
export { SCENARIO_LIMITS } from './document/limits.js';
export {
  atKey,
  copySection,
  formatPath,
  KeyError,
  placeOf,
  printable,
  put,
  type KeyPath,
} from './document/places.js';
export { readText } from './document/read-text.js';
export { isPresetName, PRESET_NAMES, presetText } from './presets/presets.js';
export type { ScenarioAssets } from './resolve/assets.js';
export { scenarioToYaml, withSetting, withSettings } from './resolve/edit.js';
export { locating, type Source } from './resolve/layers.js';
export { parseScenario, presetScenario, resolveScenario } from './resolve/resolve.js';
export { sceneInBand } from './resolve/scene-in-band.js';
export { buildScene } from './scene/build-scene.js';
export { floorPlan, type FloorPlan } from './scene/floor-plan.js';
export { scenarioJsonSchema } from './schema/json-schema.js';
export { material } from './schema/material.js';
export { directionCount, isFullCircle, scanAzimuthsDeg } from './schema/scan.js';
export type { Scenario } from './schema/scenario.js';
