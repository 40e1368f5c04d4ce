# yaml-language-server: $schema=sweep.schema.json
# One layer in place of a whole stack. Each solve is compared with the stack meshed in full.
name: exterior
m: { from: 8, to: 24, step: 4 }
parts:
  # A slow stratum and a fast one beyond the end of a guide.
  - name: guide
    problem:
      kind: waveguide
      k: 15
      height: 1
      cells: 150
      walls: neumann
      source: { x: 0.02, y: 0.3 }
      exterior:
        regions:
          - { depth: [0, 0.25], value: 0.6 }
          - { depth: [0.25, 0.5], value: 1.5 }

  # Air over 80 cells of oxide with a buried film, clear or lossy, and then silicon. Lengths are in cells.
  - name: chip
    problem:
      kind: open
      k: 2*pi/60
      height: 60
      cells: 60
      source: { x: 20, y: 10 }
      exterior:
        regions:
          - { depth: [0, 80], epsilon: 2.1 }
          - { depth: [31, 50], epsilon: [6, 6-0.5i] }
        epsilon: 12
