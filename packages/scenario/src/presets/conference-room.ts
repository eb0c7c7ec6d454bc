import { OBJECT_GUIDE, PREAMBLE, equipmentText, hornsText } from './shared-text.js';

export const CONFERENCE_ROOM = `# A conference room with a glass front: a link along the table, from the screen to a laptop.
${PREAMBLE}
scene:
  room:
    size: [8, 4.8, 2.8] # with a corner at the origin; or give an outline and a height
    walls: plasterboard
    floor: floorboard
    ceiling: ceiling_board
    panels: # stretches of wall of another material
      - { name: glass front, from: [0.4, 0], to: [7.6, 0], material: glass, thickness: 10 mm }
      - { name: outer wall, from: [0, 4.8], to: [8, 4.8], material: concrete }
    doors:
      - { name: door, from: [6.5, 0], to: [7.4, 0], top: 2.1, material: wood, thickness: 40 mm }
    windows:
      - { name: window, from: [1, 4.8], to: [7, 4.8], bottom: 0.9, top: 2.4 }
${OBJECT_GUIDE}
  objects:
    - { name: table, box: { center: [4, 2.4, 0.73], size: [4.4, 1.4, 0.04] }, material: wood }
    - { name: screen, wall: { from: [0.08, 1.55], to: [0.08, 3.25], bottom: 1, top: 1.95 }, material: metal }
    - { name: sideboard, box: { center: [7.72, 3.4, 0.4], size: [0.45, 1.8, 0.8] }, material: chipboard }
    - { name: whiteboard, wall: { from: [7.97, 0.6], to: [7.97, 2.2], bottom: 0.9, top: 2.1 }, material: metal }
    - { name: presenter, person: { position: [1, 3.8], height: 1.75 } }

${hornsText('[0.6, 2.1, 1.5]', '[5.3, 2.75, 0.95]')}

${equipmentText({ cableLossDb: 28 })}`;
