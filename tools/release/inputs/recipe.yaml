# Every key of a recipe, and every distribution.
extends: offices
format: 1
seed: 3
dataset: { count: 2, linksPerRoom: 2, samplesPerShard: 1, splits: { train: 2, validation: 1, test: 1 } }
randomOffice:
  length: { uniform: [7 m, 8 m] }
  width: { normal: [6, 0.2], min: 5, max: 7 }
  height: 3
  walls: { choice: [concrete, plasterboard], weights: [3, 1] }
  floor: concrete
  ceiling: ceiling_board
  windows: { uniform: [0, 1], whole: true }
  partitions: 0
  partitionMaterial: chipboard
  cabinets: { logUniform: [1, 2], whole: true }
  desks: { normal: [1, 0.1], whole: true }
  screens: 0
  people: 0
  txHeight: 1.5
  rxHeight: 1.2
  minDistance: { grid: [2, 3, 90] } # No room is this large, so the third sample fails.
  nlosShare: 0
tx: { antenna: { type: gaussian, beamwidth: 60 } }
rx: { antenna: isotropic }
propagation: { reflections: 1, diffraction: false, diffuse: false }
sweep: { start: 60 GHz, stop: 60.2 GHz, points: 17, ifBandwidth: { logUniform: [100 Hz, 1 kHz] } }
scan: { step: 90 }
