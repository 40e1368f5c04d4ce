# yaml-language-server: $schema=sweep.schema.json
# The paper's second experiment: layers on all four edges of a layered medium.
name: open-domain
m: { from: 14, to: 26, step: 4 }
intervals:
  - auto
  # The slow layer takes the true spectrum down to -2.86e4, so these do not cover it.
  - { name: published, negative: [-1.44e4, -242], positive: [482, 6.26e5] }
problem:
  kind: open
  k: 120
  width: 1
  height: 1
  cells: 400
  inset: 0.1
  source: { x: 0.3, y: 0.7 }
  speed:
    background: 1
    regions:
      - { y: [0.255, 0.44], value: 1/sqrt(2) }
      # The paper does not say where its inclusion is; this is our choice.
      - { x: [0.45, 0.75], y: [0.14, 0.22], value: sqrt(2) }
