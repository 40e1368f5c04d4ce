# yaml-language-server: $schema=sweep.schema.json
# How does the error grow with the ratio of an interval's ends?
m: [10, 20, 30]
intervals:
  negative: [-100, -1]
  positive: [1, { from: 10, to: 1e12, count: 23, scale: log }]
