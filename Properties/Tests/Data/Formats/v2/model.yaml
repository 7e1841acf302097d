nodes:
  - name: Agents
    servers: { type: staffing, ends: [100, 200, infinite], counts: [3, 1, 2] }
    arrivals: { type: exponential, rate: 0.25 }
    service: { type: lognormal, mean: 7, sd: 4 }
    patience: { type: exponential, mean: 10 }
