import type { Vec3 } from '@hornscan/core';
import type { Mechanism } from '../paths.js';

export const MECHANISMS: readonly Mechanism[] = ['reflection', 'transmission', 'diffraction', 'scattering'];

/** Where a step keeps its numbers. COS and SIN turn the previous basis into its own; PARAMETERS on are its mechanism's. */
export const STEP = { POINT: 0, MECHANISM: 3, OBJECT: 4, NEXT: 5, COS: 6, SIN: 7, PARAMETERS: 8 } as const;

export const nextStep = (packed: Float64Array, at: number): number => packed[at + STEP.NEXT] | 0;

/** A path: its steps are packed from `start` to `end`, followed by the turn to θ̂ of the arrival. */
export interface Ray {
  readonly lengthM: number;
  readonly departure: Vec3;
  readonly arrival: Vec3;
  readonly start: number;
  readonly end: number;
}

export interface Step {
  readonly mechanism: Mechanism;
  readonly object: number;
  readonly pointM: Vec3;
}

/**
 * The interactions of all rays in one flat array, with their geometry worked out, so that only the frequency is left
 * to put in. A link reads it at dozens of frequencies, several times as fast as it could walk objects.
 */
export class PackedSteps {
  values = new Float64Array(4096);
  length = 0;

  write(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }

  stepsOf(ray: Pick<Ray, 'start' | 'end'>): Step[] {
    const { values } = this;
    const steps: Step[] = [];
    for (let at = ray.start; at < ray.end; at = nextStep(values, at)) {
      const mechanism = MECHANISMS[values[at + STEP.MECHANISM]];
      steps.push({
        mechanism,
        object: values[at + STEP.OBJECT],
        pointM: [values[at], values[at + 1], values[at + 2]],
      });
    }
    return steps;
  }

  /** Where the ray changes direction. */
  bendsOf(ray: Ray): Step[] {
    return this.stepsOf(ray).filter((step) => step.mechanism !== 'transmission');
  }
}
