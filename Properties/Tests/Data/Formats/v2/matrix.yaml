timeUnit: minutes
nodes:
  - { name: A, arrivals: 3, service: 1, servers: 0x2, priorityPreemption: none }
  - { name: B, service: 2 }
transitionMatrix: [[0, 0.5], [0.25, 0]]
