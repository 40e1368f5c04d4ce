# yaml-language-server: $schema=sweep.schema.json
# The time domain: a CPML with its own coefficients in every half cell, against two polynomial ones.
name: pulse
m: [8, 12, 16, 20]
method: [free, { kind: free, kappa: false, name: free without κ }, tuned, textbook]
parts:
  - name: near the layer
    problem:
      kind: open
      height: 80
      cells: 80
      source: { x: 3, y: 20 }
      frequency: 1/20
      timeStep: 0.7
      duration: 350

  - name: two media
    problem:
      kind: open
      height: 80
      cells: 80
      source: { x: 10, y: 45 }
      speed: { regions: [{ y: [0, 39], value: 0.5 }] }
      frequency: 1/40
      timeStep: 0.7
      duration: 560

  - name: guide
    problem:
      kind: waveguide
      length: 60
      height: 40
      cells: 40
      source: { x: 5, y: 7 }
      frequency: 1/20
      timeStep: 0.7
      duration: 1750
