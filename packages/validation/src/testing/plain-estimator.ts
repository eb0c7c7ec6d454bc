import { delayProfiles } from '@hornscan/analysis';

const dot = (a, b) => a.reduce((sum, value, bin) => sum + value * b[bin], 0);

/** Eq. 2 and 3 as a user might write them, for a window of 1 on a full circle; and with one mistake, if asked. */
export function plainEstimator(mistake?: string) {
  return (scan, { asl, normalize }) => {
    const profiles = delayProfiles(scan).power.map((power) => {
      const peak = normalize === 'peak' ? Math.max(...power) : 1;
      return power.map((value) => (mistake === 'amplitude' ? Math.sqrt(value / peak) : value / peak));
    });
    const count = profiles.length;
    const energies = profiles.map((profile) => dot(profile, profile));
    const run = (start, sense) => {
      let passed = 0;
      for (let steps = 1; steps < count; steps++) {
        const unwrapped = start + sense * steps;
        const other = (unwrapped + count) % count;
        if (mistake?.startsWith('no wrap') && other !== unwrapped) return { passed, atEdge: true };
        if (dot(profiles[start], profiles[other]) / Math.max(energies[start], energies[other]) >= asl)
          passed = steps;
        else if (mistake !== 'furthest') break;
      }
      return { passed, atEdge: false };
    };
    const [forward, backward] = [1, -1].map((sense) => profiles.map((_, start) => run(start, sense)));
    const widthsDeg = (runs) => runs.map(({ passed }) => (passed * 360) / count);
    const censored = (runs) => runs.map(({ atEdge }) => atEdge && mistake === 'no wrap, censored');
    return {
      asrForwardDeg: widthsDeg(forward),
      asrBackwardDeg: widthsDeg(backward),
      censoredForward: censored(forward),
      censoredBackward: censored(backward),
    };
  };
}
