import { DEFAULT_TILE_ANGLE_RAD, tracePaths, type PathSet, type Scene } from '@hornscan/channel';
import { toRadians, type Progress } from '@hornscan/core';
import { beamwidthRadAt, sceneInBand, type Scenario } from '@hornscan/scenario';

export interface ScenePaths {
  readonly scene: Scene;
  readonly paths: PathSet;
  readonly warnings: string[];
}

/** Finds the paths from Tx to Rx. Of the antennas, only their positions and `tileAngleRad` matter. */
export function traceScenario(scenario: Scenario, progress?: Progress): ScenePaths {
  const { sweep, tx, rx } = scenario;
  const {
    reflections,
    transmission,
    diffraction,
    diffuse,
    atmosphere,
    seed = scenario.seed,
    tileSize,
    cutoff,
  } = scenario.propagation;
  const bandHz = [sweep.start, sweep.stop] as const;
  const { scene, warnings: sceneWarnings } = sceneInBand(scenario, bandHz);
  const { paths, warnings } = tracePaths(scene, tx.position, rx.position, {
    reflections,
    transmission,
    diffraction,
    diffuse,
    atmosphere,
    bandHz,
    seed,
    tileSizeM: tileSize,
    tileAngleRad: tileAngleRad(scenario),
    cutoffDb: cutoff,
    progress,
  });
  return { scene, paths, warnings: [...sceneWarnings, ...warnings] };
}

/** Scenarios that have one scene and one key have the same paths. It must name all that `traceScenario` reads. */
export function traceKey(scenario: Scenario): string {
  const { propagation, seed, tx, rx, sweep } = scenario;
  const diffuseSeed = propagation.diffuse && (propagation.seed ?? seed);
  return JSON.stringify([
    { ...propagation, seed: diffuseSeed },
    tx.position,
    rx.position,
    sweep.start,
    sweep.stop,
    tileAngleRad(scenario),
  ]);
}

/** A beam narrower than each of these halves the tiles, so that it still lights several. */
const NARROW_BEAMS_RAD = [8, 4].map(toRadians);

/** How wide a scattering tile may look from an antenna. It goes in steps, so that most antennas see the same paths. */
function tileAngleRad(scenario: Scenario): number {
  const { tileAngle } = scenario.propagation;
  if (tileAngle !== undefined) return toRadians(tileAngle);
  const narrowestRad = Math.min(beamwidthRadAt(scenario, 'tx'), beamwidthRadAt(scenario, 'rx'));
  return DEFAULT_TILE_ANGLE_RAD / 2 ** NARROW_BEAMS_RAD.filter((widthRad) => narrowestRad < widthRad).length;
}
