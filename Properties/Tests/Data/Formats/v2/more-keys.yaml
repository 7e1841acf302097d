x-quick: &quick { type: min, of: [{ type: pareto, shape: 3, scale: 1 }, 4] }
attributes: { size: { type: truncated, of: { type: exponential, mean: 2 }, lower: 0.5, upper: 6 } }
classes:
  - { name: Small, weight: 2, attributes: { size: 1 } }
  - name: Medium
  - name: Large
    route: { type: process, steps: [{ node: Shared, service: { type: max, of: [1, *quick] } }, Press] }
pools: [{ name: Hands, size: 3 }, { name: Spares, size: 2 }]
nodes:
  - name: Sorter
    discipline: shortestRemaining
    arrivals: { type: exponential, rate: 0.3 }
    mix: { Small: 0.7, Medium: 0.3 }
    service: { type: attribute, name: size }
    patience: { type: until, times: [8, 17], every: 24, after: 1 }
    routing: { type: fork, to: [Shared], copies: 3, quorum: 2, join: Choice }
  - { name: Shared, servers: { type: processorSharing }, service: *quick, routing: Choice }
  - name: Choice
    service: 0.5
    routing: { type: shortestQueue, to: [Press, Oven], sample: 1 }
  - name: Press
    discipline: shortestFirst
    service: 1
    setup: { time: 1, from: { Large: 2 } }
    breakdowns: { upTime: 20, repair: 2, clock: busy, preemption: restart }
  - name: Oven
    needs: [{ pool: [Hands, Spares], count: 2, choice: leastBusy }]
    serveTogether: { least: 2, oneClass: true, timeout: 4 }
    service: 3
    byClass: { Large: { arrivals: 9 } }
