# yaml-language-server: $schema=sweep.schema.json
# The paper's waveguide, and what a poor estimate of its spectrum costs.
name: waveguide
m: { from: 8, to: 36, step: 4 }
intervals:
  - auto
  - { name: published, negative: [-2.5e3, -19.5], positive: [79.8, 1.04e5] }
  # Inner ends ten times too close to zero: a slower rate, and nothing worse.
  - { name: loose, negative: [-5e3, -2], positive: [8, 1e6] }
  # Misses the modes nearest to cut-off, which then decide the error.
  - { name: too narrow, negative: [-2.5e3, -1e3], positive: [4e3, 1.04e5] }
problem:
  kind: waveguide
  k: 50
  height: pi
  cells: 512
  source: { x: 511*pi/512, y: 50*pi/512 }
