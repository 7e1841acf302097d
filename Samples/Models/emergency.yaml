# Patients wait for a cubicle. Would more cubicles help, or is it the nurses or the doctors?
name: Emergency department
timeUnit: minutes
pools:
  - { name: Cubicles, size: 8 }
  - { name: Nurses, size: { type: staffing, ends: [480, 1200, 1440], counts: [3, 4, 3] }, prefers: [Treat] }
  - { name: Juniors, size: 1 }
  - { name: Consultants, size: 1 }
nodes:
  - name: Assess
    arrivals: { type: exponential, mean: 13 }
    needs: [Nurses, { pool: Cubicles, until: Treat }]
    service: { type: lognormal, mean: 10, sd: 4 }
    routing: Results
  - name: Results
    servers: infinite
    service: { type: lognormal, mean: 30, sd: 15 }
    routing: Treat
  - name: Treat
    needs: [Nurses, { pool: [Juniors, Consultants] }]
    service: { type: lognormal, mean: 22, sd: 9 }
    serviceByPool: { Consultants: { type: lognormal, mean: 16, sd: 6 } }
    wrapUp: 3
