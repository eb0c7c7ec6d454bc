import { describe, expect, it } from 'vitest';
import { analyze } from '../analyze.js';
import { profileScan } from '../delay/directional-profiles.js';
import { findPhaseCentre } from '../phase-centre/phase-centre.js';
import { beamOverFloor, offAxisScan } from '../testing/off-axis.js';
import { anglesDeg } from '../testing/synthetic.js';
import { sideLobeOnsets } from './side-lobes.js';

const LOS = { lengthM: 3, headingDeg: 0 };
const WALL = { lengthM: 7, headingDeg: 130, gainDb: -8 };

/** The onset of the run from one azimuth to another, in a scan of 5° steps. */
function onsetsOf(options) {
  const profiled = profileScan(offAxisScan(options));
  const onsetDeg = sideLobeOnsets(profiled, findPhaseCentre(profiled).offsetM);
  return (fromDeg, toDeg) =>
    onsetDeg({
      start: profiled.grid.azimuthDeg.indexOf(fromDeg),
      sense: toDeg < fromDeg ? -1 : 1,
      steps: Math.abs(toDeg - fromDeg) / 5,
    });
}

describe('the side-lobe flag', () => {
  // A Gaussian beam of width θ meets its floor of −35 dB at θ·√(35 / 12) = 1.7 θ.
  it.each([10, 20])('starts where a beam of %d° has sunk to its floor, either way round', (widthDeg) => {
    const onsetDeg = onsetsOf({ paths: [LOS], pattern: beamOverFloor(widthDeg) });
    for (const toDeg of [90, -90]) expect(Math.abs(onsetDeg(0, toDeg) - 1.7 * widthDeg)).toBeLessThan(8);
  });

  it('is not raised within the main lobe of any path', () => {
    const onsetDeg = onsetsOf({ paths: [LOS, WALL] });
    expect([onsetDeg(0, 10), onsetDeg(0, -10), onsetDeg(120, 140)]).toEqual([null, null, null]);
  });

  it('is raised from the start of a run that only a leak reaches', () => {
    expect(onsetsOf({ paths: [LOS, WALL] })(230, 260)).toBe(0);
  });

  it('tells a second path at the same delay from a side lobe', () => {
    const onsetDeg = onsetsOf({ paths: [LOS, { ...LOS, headingDeg: 130, gainDb: -12 }] });
    expect(onsetDeg(125, 135)).toBeNull();
  });

  it('follows a leak whose delay the phase centre has shifted by several pulse widths', () => {
    expect(onsetsOf({ paths: [LOS], offsetM: 0.1, bandwidthHz: 7e9 })(170, 190)).toBe(0);
  });

  it('works in a sector', () => {
    const onsetDeg = onsetsOf({ paths: [LOS], azimuthDeg: anglesDeg(-30, 90, 5) });
    expect([onsetDeg(0, 10), onsetDeg(60, 90)]).toEqual([null, 0]);
  });

  it('is not raised for an antenna with no beam', () => {
    expect(onsetsOf({ paths: [LOS], pattern: () => 1 })(0, 180)).toBeNull();
  });

  it('marks the refined ASR that a floor prolongs, and not the one that a clean beam gives', () => {
    const [leaky, clean] = [-25, -200].map(
      (floorDb) =>
        analyze(offAxisScan({ paths: [LOS], pattern: beamOverFloor(10, floorDb), noiseDb: -25 })).refined,
    );
    expect(leaky.sideLobeForward[0]).toBe(true);
    expect(leaky.sideLobeFromForwardDeg[0]).toBeLessThan(leaky.asrForwardDeg[0]);
    expect(clean).toMatchObject({ sideLobeForward: Array(72).fill(false) });
  });
});
