import { applyDiffraction } from '../diffraction/coefficient.js';
import { applyScattering } from '../scattering/coefficient.js';
import { setIdentity, turnBasis, type Jones } from '../jones.js';
import { applySlab, type Medium } from './medium.js';
import { MECHANISMS, STEP } from './packed-steps.js';

/** Applies the step that starts at `at` on a packed, and returns where the next one starts. */
export function applyStep(field: Jones, packed: Float64Array, at: number, medium: Medium): number {
  const mechanism = MECHANISMS[packed[at + STEP.MECHANISM] | 0];
  const object = packed[at + STEP.OBJECT] | 0;
  const next = packed[at + STEP.NEXT] | 0;
  turnBasis(field, packed[at + STEP.COS], packed[at + STEP.SIN]);
  if (mechanism === 'scattering') applyScattering(field, packed, at + STEP.PARAMETERS, medium, object);
  else if (mechanism === 'diffraction') applyDiffraction(field, packed, at + STEP.PARAMETERS, next, medium);
  else applySlab(field, medium, object, packed[at + STEP.PARAMETERS], mechanism === 'transmission');
  return next;
}

/** Sets `field` to what a ray's interactions do, from θ̂ of the departure to θ̂ of the arrival. */
export function propagate(
  field: Jones,
  packed: Float64Array,
  start: number,
  end: number,
  medium: Medium,
): void {
  setIdentity(field);
  for (let at = start; at < end;) at = applyStep(field, packed, at, medium);
  turnBasis(field, packed[end], packed[end + 1]);
}
