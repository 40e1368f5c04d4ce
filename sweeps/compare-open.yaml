# yaml-language-server: $schema=sweep.schema.json
# Four ways to end an open domain of 80 by 80 cells, judged by the true echo.
# `graded` has ceviche's settings. The other graded layers are tuned on these very problems,
# for the least echo at their thickness, by `bench/tune-graded.ts open`.
name: compare-open
m: { from: 4, to: 20, step: 4 }
parts:
  - name: centre
    problem: &box { kind: open, k: 2*pi/20, height: 80, cells: 80, inset: 1, source: { x: 40, y: 40 } }
    method:
      - weighted
      - zolotarev
      - graded
      - { name: graded (tuned for 4 points), kind: graded, order: 2.028, logReflection: -17.02, stretch: 1.338 }
      - { name: graded (tuned for 10 points), kind: graded, order: 4.223, logReflection: -20.53, stretch: 1 }

  - name: near the layer
    problem: { <<: *box, source: { x: 2, y: 25 } }
    method:
      - weighted
      - zolotarev
      - graded
      - { name: graded (tuned for 4 points), kind: graded, order: 2.313, logReflection: -10.67, stretch: 5.839 }
      - { name: graded (tuned for 10 points), kind: graded, order: 3.66, logReflection: -19.18, stretch: 6.8 }

  - name: long wave
    problem: { <<: *box, k: 2*pi/4000, source: { x: 20, y: 25 } }
    method:
      - weighted
      - zolotarev
      - graded
      - { name: graded (tuned for 4 points), kind: graded, order: 3.352, logReflection: -4.015, stretch: 1881 }
      - { name: graded (tuned for 10 points), kind: graded, order: 4.091, logReflection: -5.39, stretch: 1506 }

  - name: slab
    problem:
      <<: *box
      k: 2*pi/40
      source: { x: 30, y: 42 }
      epsilon: { background: 2.1, regions: [{ y: [36, 44], value: 12 }] }
    method:
      - weighted
      - zolotarev
      - graded
      - { name: graded (tuned for 4 points), kind: graded, order: 2.05, logReflection: -6.539, stretch: 2.356 }
      - { name: graded (tuned for 10 points), kind: graded, order: 3.844, logReflection: -14.2, stretch: 1.032 }

  - name: soils
    problem:
      <<: *box
      k: 2*pi/150
      source: { x: 15, y: 56 }
      epsilon:
        regions:
          - { y: [0, 54], value: 16-0.9i }
          - { y: [0, 39], value: 10-1.8i }
          - { y: [0, 24], value: 6-0.18i }
    method:
      - weighted
      - zolotarev
      - graded
      - { name: graded (tuned for 4 points), kind: graded, order: 1.925, logReflection: -5.349, stretch: 21.24 }
      - { name: graded (tuned for 10 points), kind: graded, order: 3.607, logReflection: -10.2, stretch: 26.74 }
