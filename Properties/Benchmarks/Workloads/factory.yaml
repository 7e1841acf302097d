# Set-ups, breakdowns with repairers, a fork, an order by size and batches, all at once.
classes: [{ name: Left }, { name: Right }]
pools: [{ name: Fitters, size: 1 }]
nodes:
  - name: Cut
    servers: 3
    arrivals: { type: exponential, rate: 1 }
    mix: { Left: 0.5, Right: 0.5 }
    service: { type: exponential, mean: 1.5 }
    setup: { time: 0.5 }
    breakdowns: { upTime: { type: exponential, mean: 50 }, repair: { type: exponential, mean: 3 }, needs: [Fitters] }
    routing: { type: fork, to: [Drill, Polish], join: Bake }
  - { name: Drill, discipline: shortestRemaining, service: { type: exponential, mean: 0.8 }, routing: Bake }
  - { name: Polish, servers: 2, service: { type: exponential, mean: 1.5 }, routing: Bake }
  - { name: Bake, serveTogether: { least: 3, most: 8, timeout: 4 }, service: 4.5 }
