version: 1
name: Every key
systemCapacity: 60
ties: ordered
timeResolution: 0.001
classes:
  - { name: Red, priority: 0, route: { type: process, steps: [Shifts, Shared] } }
  - { name: Green, priority: 1, route: { type: flexible, steps: [[Slots, Shared], [Plain]], rule: all, choice: loadBalancing } }
  - name: Blue
    priority: 2
    changesWhileWaiting: { Grey: { type: weibull, shape: 2, scale: 3 } }
  - { name: Grey, priority: 1 }
nodes:
  - name: Plain
    servers: 2
    queueCapacity: 4
    discipline: lifo
    priorityPreemption: resume
    service: { type: mixture, of: [{ type: uniform, lower: 0.2, upper: 1 }, { type: triangular, lower: 0, mode: 1, upper: 2 }], probabilities: [0.5, 0.5] }
    routing: { type: probabilistic, to: { Shifts: 0.4, Slots: 0.3 } }
    baulking: [0, 0.1, 0.3]
    patience: { type: sum, of: [{ type: normal, mean: 2, sd: 1 }, { type: erlang, rate: 2, phases: 2 }] }
    jockeying: { type: loadBalancing, to: [Shared, Ample], tieBreak: order }
    byClass:
      Red: { arrivals: { type: exponential, rate: 0.3 }, batch: { type: geometric, probability: 0.7 } }
      Green: { arrivals: { type: poissonIntervals, rates: [0.1, 0.8], ends: [5, 10] }, batch: { type: binomial, trials: 2, probability: 0.6 } }
      Blue: { arrivals: { type: exponential, mean: 1.5 }, batch: { type: poisson, mean: 1.2 }, initial: 3, classChange: { Grey: 0.5, Blue: 0.5 } }
  - name: Shifts
    servers: { type: schedule, shiftEnds: [4, 7, 8], counts: [1, 0, infinite], offset: 1, preemption: restart }
    queueCapacity: 2
    service: { type: timeDependent, of: [{ type: gamma, shape: 2, scale: 0.5 }, { type: lognormal, mu: 0, sigma: 0.3 }], ends: [10, 20] }
    routing: { type: cycle, to: [Ample, exit, Plain] }
  - name: Slots
    servers: { type: slotted, slots: [1, 2.5], sizes: [3, 1], offset: 0.5, capacitated: true, preemption: resample }
    discipline: random
    service: { type: product, of: [{ type: sequential, values: [1, 2] }, { type: empirical, values: [0.4, 0.9] }, { type: lognormal, mean: 1, sd: 0.2 }] }
    routing: { type: shortestQueue, to: [Shared, Shifts] }
  - name: Shared
    servers: { type: processorSharing, limit: 3, threshold: 2 }
    service: { type: hyperErlang, rates: [2, 3], phases: [2, 3], probabilities: [0.5, 0.5] }
    routing: Ample
    byClass:
      Grey: { arrivals: { type: dates, values: [2, 29.5, 45] }, service: { type: hyperExponential, rates: [1, 3], probabilities: [0.2, 0.8] } }
      Red: { service: { type: coxian, rates: [2, 1], probabilities: [0.5, 1] } }
      Green: { service: { type: phaseType, initial: [1, 0], generator: [[-2, 1], [0, -3]] } }
  - name: Ample
    servers: infinite
    service: { type: quotient, of: [{ type: difference, of: [{ type: pmf, values: [2, 4], probabilities: [0.5, 0.5] }, 1] }, { type: deterministic, value: 2 }] }
