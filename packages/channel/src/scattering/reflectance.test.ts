import { expect, test } from 'vitest';
import { ITU_MATERIAL_NAMES, ituMaterial } from '../materials/itu.js';
import { slabAt, slabReflection } from '../materials/slab.js';
import { slabReflectance } from './reflectance.js';

test.each(ITU_MATERIAL_NAMES)('the unrolled reflectance of %s is |R|²', (name) => {
  for (const thicknessM of [0.001, 0.02, 1]) {
    const slab = slabAt(ituMaterial(name), thicknessM, 60e9);
    for (const cos of [0, 0.01, 0.4, 1]) {
      const [power, field] = [slabReflectance(slab, cos), slabReflection(slab, cos)];
      expect(power.te / field.te.absSquared()).toBeCloseTo(1, 12);
      expect(power.tm / field.tm.absSquared()).toBeCloseTo(1, 12);
    }
  }
});
