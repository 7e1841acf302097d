classes:
  - { name: Urgent, priority: 0 }
  - { name: Routine, priority: 1, changesWhileWaiting: { Urgent: 20 } }
nodes:
  - name: Triage
    servers: 2
    service: { type: triangular, lower: 0.5, mode: 1, upper: 3 }
    routing: { type: shortestQueue, to: [North, South] }
    byClass:
      Urgent: { arrivals: { type: exponential, rate: 0.2 } }
      Routine: { arrivals: { type: poissonIntervals, rates: [0.5, 1.1], ends: [50, 100] }, baulking: [0, 0, 0, 0, 0.1, 0.3], patience: { type: exponential, mean: 15 } }
  - name: North
    servers: { type: schedule, shiftEnds: [60, 100], counts: [3, 2] }
    queueCapacity: 4
    priorityPreemption: resume
    service: &consultation { type: lognormal, mean: 4, sd: 2 }
    routing: &tests { type: probabilistic, to: { Lab: 0.3 } }
  - { name: South, servers: 2, queueCapacity: 4, service: *consultation, routing: *tests }
  - name: Lab
    servers: { type: processorSharing, limit: 3 }
    queueCapacity: 2
    service: { type: gamma, shape: 2, scale: 1 }
