name: lion
inputs: [x1, x2]
intermediates: [v1, v2]
outputs: [y1, y2, y3, y4]
edges:
  - [x1, v1]
  - [x2, v1]
  - [v1, v2]
  - [v1, y4]
  - [v2, y1]
  - [v2, y2]
  - [v2, y3]
  - [v2, y4]
