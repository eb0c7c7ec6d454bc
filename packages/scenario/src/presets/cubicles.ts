import { OBJECT_GUIDE, PREAMBLE, equipmentText, hornsText } from './shared-text.js';

export const CUBICLES = `# An open-plan floor with six cubicles: a link from an access point, over the partitions, to a desk.
${PREAMBLE}
scene:
  room:
    size: [12, 9, 2.9] # with a corner at the origin; or give an outline and a height
    walls: concrete
    floor: concrete
    ceiling: ceiling_board
    doors:
      - { name: door, from: [0, 0.6], to: [0, 1.5], top: 2.1, material: wood, thickness: 40 mm }
    windows:
      - { name: window, from: [1, 9], to: [11, 9], bottom: 0.9, top: 2.5 }
${OBJECT_GUIDE}
  objects:
    - { name: spine, wall: { from: [2.4, 4.5], to: [9.6, 4.5], top: 1.4 }, material: chipboard }
    - { name: divider 1, wall: { from: [2.4, 2.3], to: [2.4, 6.7], top: 1.4 }, material: chipboard }
    - { name: divider 2, wall: { from: [4.8, 2.3], to: [4.8, 6.7], top: 1.4 }, material: chipboard }
    - { name: divider 3, wall: { from: [7.2, 2.3], to: [7.2, 6.7], top: 1.4 }, material: chipboard }
    - { name: divider 4, wall: { from: [9.6, 2.3], to: [9.6, 6.7], top: 1.4 }, material: chipboard }
    - { name: desk 1, box: { center: [3.6, 4.08, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: desk 2, box: { center: [6, 4.08, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: desk 3, box: { center: [8.4, 4.08, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: desk 4, box: { center: [3.6, 4.92, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: desk 5, box: { center: [6, 4.92, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: desk 6, box: { center: [8.4, 4.92, 0.73], size: [1.8, 0.75, 0.04] }, material: wood }
    - { name: lockers, box: { center: [11.7, 3, 0.95], size: [0.5, 2.4, 1.9] }, material: metal }
    - { name: pillar, box: { center: [7.6, 1, 1.45], size: [0.4, 0.4, 2.9] }, material: concrete }

${hornsText('[3.3, 1.1, 2.6]', '[6.3, 3.9, 1.1]')}

${equipmentText({ cableLossDb: 28 })}`;
