# yaml-language-server: $schema=sweep.schema.json
# The README's picture. Each tuned graded layer has the least error that bench/tune-graded.ts finds at its thickness.
name: overview
m: [8, 12, 16, 20]
parts:
  - name: A guide
    problem: { kind: waveguide, k: 50, height: pi, cells: 512, source: { x: 511*pi/512, y: 50*pi/512 } }
    cases:
      - { name: pmlsweep, method: zolotarev }
      - { name: default, method: graded }
      - { name: tuned for 4, m: 8, method: graded, order: 2.167, logReflection: -31.82, stretch: 16.04 }
      - { name: tuned for 6, m: 12, method: graded, order: 2.156, logReflection: -48.82, stretch: 20.56 }
      - { name: tuned for 8, m: 16, method: graded, order: 2.582, logReflection: -68.05, stretch: 26.17 }
      - { name: tuned for 10, m: 20, method: graded, order: 3.079, logReflection: -83.95, stretch: 26.63 }

  - name: An open domain
    problem:
      kind: open
      k: 2*pi/40
      height: 80
      cells: 80
      inset: 1
      source: { x: 30, y: 42 }
      epsilon: { background: 2.1, regions: [{ y: [36, 44], value: 12 }] }
    cases:
      - { name: pmlsweep, method: weighted }
      - { name: default, method: graded }
      - { name: tuned for 4, m: 8, method: graded, order: 2.05, logReflection: -6.539, stretch: 2.356 }
      - { name: tuned for 6, m: 12, method: graded, order: 3.102, logReflection: -9.408, stretch: 1 }
      - { name: tuned for 8, m: 16, method: graded, order: 3.502, logReflection: -11.88, stretch: 1 }
      - { name: tuned for 10, m: 20, method: graded, order: 3.844, logReflection: -14.2, stretch: 1.032 }

  - name: A pulse
    problem:
      kind: open
      height: 80
      cells: 80
      source: { x: 10, y: 45 }
      speed: { regions: [{ y: [0, 39], value: 0.5 }] }
      frequency: 1/40
      timeStep: 0.7
      duration: 560
    cases:
      - { name: pmlsweep, method: free }
      - { name: default, method: textbook }
      - { name: tuned, method: tuned }
