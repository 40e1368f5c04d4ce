# yaml-language-server: $schema=sweep.schema.json
# How many points does a tolerance take as k passes through a cut-off, here at 9.975?
tolerance: 1e-6
method: [zolotarev, spectrum]
problem: { kind: waveguide, k: { from: 9.5, to: 10.5, count: 201 }, height: pi, cells: 128, source: { x: 3, y: 1 } }
