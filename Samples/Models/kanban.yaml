# How few cards keep this line at 0.75 jobs a minute? Orders that find no card go to another plant.
name: Kanban line
timeUnit: minutes
pools:
  - { name: Cards, size: 6 }
nodes:
  - name: Release
    arrivals: { type: exponential, rate: 0.95 }
    queueCapacity: 0
    needs: [{ pool: Cards, until: exit }]
    service: 0
    routing: Cut
  - { name: Cut, service: { type: erlang, rate: 2, phases: 2 }, routing: Weld }
  - { name: Weld, service: { type: erlang, rate: 2, phases: 2 }, routing: Paint }
  - { name: Paint, service: { type: erlang, rate: 2, phases: 2 } }
