# yaml-language-server: $schema=sweep.schema.json
# What does a source near the layer cost? The layer begins at x = 0.
m: [8, 16, 24]
method: [zolotarev, graded]
problem: { kind: waveguide, k: 20, height: pi, cells: 256, source: { x: { from: pi/256, to: pi/2, count: 8, scale: log }, y: 1 } }
