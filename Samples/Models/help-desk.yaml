# Does the rota cover the lunchtime rush, and what overtime does it cost?
name: A help desk with a rota
timeUnit: minutes
nodes:
  - name: Agents
    servers: { type: staffing, ends: [180, 300, 480, 1440], counts: [3, 5, 3, 0] }
    arrivals: { type: poissonIntervals, rates: [0.3, 0.7, 0.3, 0], ends: [180, 300, 480, 1440] }
    service: { type: lognormal, mean: 7, sd: 4 }
    patience: { type: exponential, mean: 10 }
