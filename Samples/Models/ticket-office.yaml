# How many of a coach party give up, or switch to the machine?
name: A ticket office
timeUnit: minutes
nodes:
  - name: Counter
    servers: 2
    arrivals: { type: exponential, mean: 6 }
    batch: { type: geometric, probability: 0.3 }
    baulking: [0, 0, 0, 0, 0.2, 0.4, 0.8]
    service: { type: exponential, mean: 3 }
    patience: { type: uniform, lower: 4, upper: 10 }
    jockeying: { type: probabilistic, to: { Machine: 0.7 } }
  - name: Machine
    queueCapacity: 3
    service: { type: triangular, lower: 1, mode: 2, upper: 6 }
