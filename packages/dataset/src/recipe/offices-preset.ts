export const OFFICES = `# A recipe for \`hornscan dataset\`: random furnished offices, measured with the paper's equipment.
# It is a scenario in which any value may also be one of these:
#   { uniform: [5, 11] }                      add "whole: true" for whole numbers
#   { logUniform: [100 Hz, 10 kHz] }
#   { normal: [1.5, 0.2], min: 1, max: 2 }    mean and standard deviation; min and max are optional
#   { choice: [concrete, glass], weights: [3, 1] }
#   { grid: [5, 10, 15] }                     each in turn, in every combination with the other grids
format: 1
seed: 1

dataset:
  count: 1000 # --count replaces it
  linksPerRoom: 4 # so many samples in a row share a room and its furniture
  splits: { train: 0.8, validation: 0.1, test: 0.1 } # by room

# Draws the room, its furniture and both antennas' positions. The ranges are our assumptions.
randomOffice:
  length: { uniform: [6, 12] }
  width: { uniform: [4.5, 8] }
  height: { uniform: [2.6, 3.3] }
  walls: { choice: [concrete, plasterboard] }
  floor: { choice: [concrete, floorboard] }
  ceiling: { choice: [ceiling_board, concrete], weights: [3, 1] }
  windows: { uniform: [1, 3], whole: true }
  partitions: { uniform: [1, 2], whole: true }
  partitionMaterial: { choice: [plasterboard, chipboard, concrete] }
  cabinets: { uniform: [1, 3], whole: true }
  desks: { uniform: [2, 4], whole: true }
  screens: { uniform: [1, 3], whole: true } # one on each desk, and the rest on stands
  people: { uniform: [0, 2], whole: true }
  # These four are drawn for each link.
  txHeight: { uniform: [1.2, 2] }
  rxHeight: { uniform: [1, 1.7] }
  minDistance: 1.5 # beyond the horns' near field
  nlosShare: 0.3 # of links that a partition or furniture blocks

tx:
  antenna: { type: horn, gain: 25 dBi }
  polarization: vertical
rx:
  antenna: { type: horn, gain: 25 dBi }
  polarization: vertical

propagation: { reflections: 3, transmission: true, diffraction: true, diffuse: true, atmosphere: true }
sweep: { start: 59 GHz, stop: 61 GHz, points: 401, ifBandwidth: 1 kHz, power: 13 dBm, averages: 1 }
scan: { rotate: tx, start: 0, step: 5 } # a full circle, unless you add a stop
analysis: { window: 3, asl: 0.8, normalize: peak, taper: hann }
`;
