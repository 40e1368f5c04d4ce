# yaml-language-server: $schema=sweep.schema.json
# The paper's table of errors and bounds: grids only, for the continuous impedance.
name: paper-table
m: { from: 6, to: 60, step: 6 }
intervals:
  - { name: paper, negative: [-1e3, -1], positive: [1, 1e4] }
