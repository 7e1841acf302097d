classes: [{ name: New }, { name: Known }]
demand: { type: uniform, lower: 1, upper: 1.5 }
pools:
  - { name: Lines, size: 5 }
  - { name: Experts, size: { type: staffing, ends: [150, 300], counts: [2, 1] }, prefers: [Known] }
  - { name: Trainees, size: 1 }
nodes:
  - name: Agents
    servers: { type: staffing, ends: [100, 200, infinite], counts: [3, 1, 2] }
    arrivals: { type: exponential, rate: 0.25 }
    mix: { New: 0.4, Known: 0.6 }
    needs: [{ pool: Lines, until: exit }]
    queueCapacity: 3
    whenFull: { type: byVisits, to: [Advice, exit] }
    service: { type: lognormal, mean: 7, sd: 4 }
    patience: { type: exponential, mean: 10 }
    wrapUp: 3
    routing: Advice
  - name: Advice
    needs: [{ pool: [Experts, Trainees], choice: random }]
    service: { type: exponential, mean: 6 }
    serviceByPool: { Trainees: 9 }
    routing: { type: fork, to: [Letters, Files], join: exit }
  - name: Letters
    service: 4
    setup: { time: 2, afterIdle: 1 }
    breakdowns: { upTime: { type: exponential, mean: 60 }, repair: 5, needs: [Trainees] }
  - name: Files
    serveTogether: { least: 2, most: 4, timeout: 15 }
    service: { type: beta, alpha: 2, beta: 2, lower: 3, upper: 9 }
