# yaml-language-server: $schema=sweep.schema.json
# The accuracy regression: `npm run check` compares it with nightly.baseline.jsonl.
name: nightly
parts:
  - name: table
    m: { from: 6, to: 60, step: 6 }
    intervals: { name: paper, negative: [-1e3, -1], positive: [1, 1e4] }

  - name: extremes
    m: [4, 20, 60, 120, 200]
    intervals:
      - { name: wide, negative: [-1e8, -1e-8], positive: [1e-8, 1e10] }
      - { name: lopsided, negative: [-1.01, -1], positive: [1, 1e9] }
      - { name: narrow, negative: [-2, -1], positive: [1, 2] }

  - name: single
    m: [2, 10, 30]
    step: [0, 0.015]
    intervals:
      - { name: negative, negative: [-1e4, -1] }
      - { name: positive, positive: [1, 1e4] }
      - { name: point, negative: [-3, -3], positive: [5, 4000] }

  - name: waveguide
    m: { from: 8, to: 36, step: 4 }
    intervals:
      - auto
      - { name: published, negative: [-2.5e3, -19.5], positive: [79.8, 1.04e5] }
    problem: &guide
      kind: waveguide
      k: 50
      height: pi
      cells: 512
      source: { x: 511*pi/512, y: 50*pi/512 }

  - name: near cut-off
    m: [12, 20, 36]
    problem: { <<: *guide, k: 49.8042 }

  - name: single mode
    m: [4, 8, 16]
    problem: { kind: waveguide, k: 1.5, height: pi, cells: 60, source: { x: 3, y: 1 } }

  # Rows with digits are also held to agree with the float64 route.
  - name: digits
    m: [8, 20, 40]
    digits: 30
    step: [0, 0.015]
    intervals: { name: short, negative: [-30, -1], positive: [1, 100] }

  - name: methods
    m: [12, 20, 36]
    method: [spectrum, graded]
    problem: *guide

  - name: layered
    m: [8, 16, 24]
    problem:
      kind: waveguide
      k: 20
      height: 2
      cells: 150
      walls: neumann
      source: { x: 1.9, y: 0.3 }
      speed: { regions: [{ y: [0.5, 1.1], value: 0.7 }] }

  - name: pulse
    m: [6, 10]
    method: [free, textbook]
    problem:
      kind: open
      height: 30
      cells: 30
      source: { x: 3, y: 10 }
      frequency: 1/20
      timeStep: 0.7
      duration: 120

  - name: pulse in a guide
    m: 8
    method: [{ kind: free, kappa: false }, tuned]
    problem:
      kind: waveguide
      height: 20
      cells: 20
      walls: neumann
      source: { x: 5, y: 7 }
      speed: { regions: [{ y: [0, 5], value: 0.8 }] }
      band: [1/50, 1/20]
      courant: 0.6
      duration: 400

  - name: open
    m: [8, 14, 20]
    problem:
      kind: open
      k: 30
      width: 1.2
      height: 1
      cells: 100
      source: { x: 0.3, y: 0.7 }
      speed: { regions: [{ y: [0.255, 0.44], value: 1/sqrt(2) }] }

  - name: weighted guide
    m: [8, 20]
    method: weighted
    problem: *guide

  - name: weighted soils
    m: [8, 14, 20]
    method: weighted
    problem:
      kind: open
      k: 2*pi/75
      height: 40
      cells: 40
      source: { x: 8, y: 28 }
      epsilon: { regions: [{ y: [0, 27], value: 16-0.9i }, { y: [0, 12], value: 6-0.18i }] }

  - name: weighted band
    m: [12, 20]
    method: weighted
    problem: { kind: open, k: 20, band: [8, 32], height: 1, cells: 40, source: { x: 0.2, y: 0.3 } }

  - name: weighted grating
    m: [6, 12]
    method: weighted
    problem: { kind: waveguide, k: 14, height: 1, cells: 48, walls: periodic, bloch: 1.47, source: { x: 0.9, y: 0.3 } }

  - name: minimax
    m: [10, 20]
    method: minimax
    intervals: { name: paper, negative: [-1e3, -1], positive: [1, 1e4] }

  - name: exterior of a guide
    m: [12, 20]
    problem:
      kind: waveguide
      k: 15
      height: 1
      cells: 100
      source: { x: 0.02, y: 0.3 }
      exterior: { regions: [{ depth: [0, 0.25], value: 0.6 }, { depth: [0.25, 0.5], value: 1.5 }] }

  - name: exterior under a box
    m: 12
    problem:
      kind: open
      k: 2*pi/30
      height: 20
      cells: 20
      source: { x: 8, y: 5 }
      exterior: { regions: [{ depth: [0, 15], epsilon: 2.1 }, { depth: [16, 25], epsilon: 6-0.5i }], epsilon: 12 }
