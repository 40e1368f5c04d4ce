# yaml-language-server: $schema=sweep.schema.json
# Three ways to design a layer, on the paper's waveguide.
# `graded` has ceviche's settings. The other graded layers are tuned on these very problems,
# for the least exactError at their thickness, by bench/tune-graded.ts.
name: compare
m: { from: 8, to: 40, step: 4 }
parts:
  - name: k = 50
    problem: &guide
      kind: waveguide
      k: 50
      height: pi
      cells: 512
      source: { x: 511*pi/512, y: 50*pi/512 }
    method:
      - spectrum
      - zolotarev
      - graded
      - { name: graded (tuned for 10 points), kind: graded, order: 3.079, logReflection: -83.95, stretch: 26.63 }
      - { name: graded (tuned for 18 points), kind: graded, order: 4.087, logReflection: -143.6, stretch: 34.42 }

  # One eigenvalue is -0.006: a wave that all but grazes the layer.
  - name: near cut-off
    problem: { <<: *guide, k: 49.8042 }
    method:
      - spectrum
      - zolotarev
      - graded
      - { name: graded (tuned for 10 points), kind: graded, order: 6.627, logReflection: -5682, stretch: 2727 }
      - { name: graded (tuned for 18 points), kind: graded, order: 7.441, logReflection: -7171, stretch: 2374 }
