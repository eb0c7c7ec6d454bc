import { ITU_MATERIAL_NAMES } from '@hornscan/channel';
import { materialName } from '../edits/catalogue.js';
import { addObject, NEW_OBJECTS, setMaterial, turnBox } from '../edits/objects.js';
import { change, scenario, selected } from '../state/workspace.js';
import { planArea, removeSelected } from './dragging.js';

const TURN_DEG = 15;

function add(kind: keyof typeof NEW_OBJECTS): void {
  if (!planArea.value || !scenario.value) return;
  selected.value = scenario.value.scene.objects.length;
  change(addObject(kind, planArea.value));
}

/** Adds objects, and changes the selected one. */
export function ObjectTools() {
  const index = selected.value;
  const object = typeof index === 'number' ? scenario.value?.scene.objects.at(index) : undefined;
  const material = object && 'material' in object ? materialName(object.material) : undefined;
  return (
    <>
      <div class="tools">
        {(Object.keys(NEW_OBJECTS) as (keyof typeof NEW_OBJECTS)[]).map((kind) => (
          <button key={kind} aria-label={`Add a ${kind}`} onClick={() => add(kind)}>
            + {kind}
          </button>
        ))}
        {!object && <span class="hint">Drag anything on the plan.</span>}
      </div>
      {object && typeof index === 'number' && (
        <div class="tools">
          <b class="name">{object.name ?? 'Selected'}</b>
          {material && (
            <select
              aria-label="Material of the selected object"
              value={material}
              onChange={({ currentTarget }) => change(setMaterial(index, currentTarget.value))}
            >
              {[...new Set([material, ...ITU_MATERIAL_NAMES])].map((name) => (
                <option key={name} value={name}>
                  {name.replaceAll('_', ' ')}
                </option>
              ))}
            </select>
          )}
          {'box' in object && (
            <button onClick={() => change(turnBox(index, TURN_DEG))}>Turn {TURN_DEG}°</button>
          )}
          <button onClick={removeSelected}>Remove</button>
        </div>
      )}
    </>
  );
}
