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
