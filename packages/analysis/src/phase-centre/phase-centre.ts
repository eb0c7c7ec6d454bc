import type { ProfiledScan } from '../delay/directional-profiles.js';
import type { PhaseCentre } from '../result.js';

export function findPhaseCentre(_profiled: ProfiledScan): PhaseCentre {
  return { offsetM: null, uncertaintyM: null, matters: false, reason: 'It was not sought.' };
}
