# yaml-language-server: $schema=sweep.schema.json
# The paper's table of errors and bounds, and beside it the best layer on the same intervals.
# Grids only, for the continuous impedance.
name: paper-table
m: { from: 6, to: 60, step: 6 }
intervals: { negative: [-1e3, -1], positive: [1, 1e4] }
cases:
  - { name: paper }
  - { name: minimax, method: minimax }
