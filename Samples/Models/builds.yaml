# Should short builds overtake long ones? A build's size sets both its steps.
name: Build server
timeUnit: minutes
attributes:
  size: { type: truncated, of: { type: pareto, shape: 1.2, scale: 1 }, upper: 120 }
nodes:
  - name: Compile
    arrivals: { type: exponential, mean: 5 }
    discipline: shortestRemaining
    service: { type: attribute, name: size }
    routing: Test
  - name: Test
    servers: 2
    service: { type: product, of: [{ type: attribute, name: size }, { type: uniform, lower: 1, upper: 2 }] }
