# yaml-language-server: $schema=sweep.schema.json
# What does a source near the layer cost? The layer begins at x = 0, and a wavelength is 40 cells.
m: [8, 12, 16]
method: [weighted, graded]
problem: { kind: open, k: 2*pi/40, height: 80, cells: 80, inset: 1, source: { x: [2, 3, 5, 8, 13, 21, 34], y: 40 } }
