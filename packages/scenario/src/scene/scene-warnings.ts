import { boundsOf, countOf, rounded, subtract, vectorAt, type Vec3 } from '@hornscan/core';
import type { Scenario } from '../schema/scenario.js';
import type { Layout, Piece } from './piece.js';
import { isInRoom } from './placement.js';
import { roomShape } from './room.js';

/** What is allowed, but is more often a slip: furniture outside the room, or a mesh in the wrong unit. */
export function sceneWarnings(scenario: Scenario, layout: Layout): string[] {
  const pieces = layout.pieces.filter(({ materialKey }) => materialKey[1] === 'objects');
  return [strayWarning(scenario, pieces), meshWarning(scenario, pieces)].filter((text) => text !== undefined);
}

function strayWarning({ scene: { room } }: Scenario, pieces: readonly Piece[]): string | undefined {
  if (!room) return undefined;
  const shell = boundsOf(
    roomShape(room).corners.flatMap(([x, y]) => [
      [x, y, 0],
      [x, y, roomShape(room).heightM],
    ]),
  );
  const stray = pieces.filter(({ trianglesM }) => {
    const { min, max } = boundsOf([trianglesM]);
    const isApart = min.some((low, axis) => low > shell.max[axis] || max[axis] < shell.min[axis]);
    return isApart && trianglesM.length > 0 && !isInRoom(vectorAt(trianglesM, 0), room);
  });
  if (stray.length === 0) return undefined;
  const names =
    stray
      .slice(0, 5)
      .map(({ name }) => `"${name}"`)
      .join(', ') + (stray.length > 5 ? ', …' : '');
  return `${countOf(stray.length, 'object lies', 'objects lie')} outside the room: ${names}. Check the positions and units, or list them under scene.remove.`;
}

function meshWarning({ scene, tx, rx }: Scenario, pieces: readonly Piece[]): string | undefined {
  const meshes = pieces.filter(({ drawing }) => !drawing?.outlineM);
  if (meshes.length === 0) return undefined;
  const { min, max } = boundsOf(meshes.map(({ trianglesM }) => trianglesM));
  const sizeM = subtract(max, min);
  const extent = `The meshes measure ${sizeM.map((length) => rounded(length, 3)).join(' × ')} m`;
  // A room that is read in too large a unit becomes a tower; a city is tall, but far wider.
  const isTower = sizeM[2] > 60 && sizeM[2] > Math.max(sizeM[0], sizeM[1]) / 10;
  if (Math.max(...sizeM) < 0.05 || isTower) return `${extent}. Check their units and their up axis.`;
  const isWithin = (pointM: Vec3) => pointM.every((value, axis) => value >= min[axis] && value <= max[axis]);
  const isRoomSized = !scene.room && Math.min(...sizeM) > 2 && Math.max(sizeM[0], sizeM[1]) < 100;
  const outside = Object.entries({ Tx: tx, Rx: rx }).filter(([, { position }]) => !isWithin(position));
  if (!isRoomSized || outside.length === 0) return undefined;
  const [from, to] = [min, max].map((corner) => corner.map((value) => rounded(value, 3)).join(', '));
  return `The meshes reach from [${from}] to [${to}], which leaves out ${outside.map(([label]) => label).join(' and ')}. If they are a room, check the positions, units and up axis.`;
}
