# A room that is quick to scan. Its weak noise keeps every direction out of outage, so that results are not null.
scene: { room: { size: [5, 4, 3] } }
tx: { position: [4, 2.2, 1.5], antenna: { type: gaussian, beamwidth: 60 } }
rx: { position: [1, 1.7, 1.5], antenna: isotropic }
propagation: { reflections: 1, diffraction: false, diffuse: false }
sweep: { start: 59.5 GHz, stop: 60.5 GHz, points: 65 }
scan: { step: 30 }
impairments: { cableLoss: 0 }
