# How long does each product take, when tests can be done in either order?
name: A job shop
timeUnit: hours
classes:
  - name: Bracket
    route: { type: process, steps: [Drill, Paint] }
  - name: Housing
    route: { type: flexible, steps: [[Drill, Test], [Paint]], rule: all, choice: shortestQueue }
nodes:
  - name: Cut
    service: { type: erlang, rate: 8, phases: 2 }
    byClass:
      Bracket: { arrivals: { type: exponential, rate: 2 } }
      Housing: { arrivals: { type: exponential, rate: 1 } }
  - { name: Drill, service: { type: uniform, lower: 0.1, upper: 0.4 } }
  - { name: Test, service: { type: exponential, mean: 0.6 } }
  - { name: Paint, servers: 2, service: 0.5 }
