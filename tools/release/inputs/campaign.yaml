# The campaign that is stored in every format, and so as small as can be.
scene: { room: { size: [5, 4, 3] } }
tx: { position: [4, 2.2, 1.5], antenna: { type: gaussian, beamwidth: 60 } }
rx: { position: [1, 1.7, 1.5], antenna: isotropic }
propagation: { reflections: 1, diffraction: false, diffuse: false }
sweep: { start: 60 GHz, stop: 60.4 GHz, points: 17 }
scan: { start: -22.5, step: 90 }
impairments: { cableDelay: 0.5 ns }
