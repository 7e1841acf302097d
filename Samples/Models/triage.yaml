# Do routine patients starve when urgent ones may take their doctor?
name: Triage with pre-emption
timeUnit: minutes
classes:
  - { name: Urgent, priority: 0 }
  - name: Routine
    priority: 1
    changesWhileWaiting: { Urgent: 120 }
nodes:
  - name: Doctors
    servers: 3
    priorityPreemption: resume
    service: { type: gamma, shape: 2, scale: 10 }
    byClass:
      Urgent: { arrivals: { type: exponential, mean: 30 } }
      Routine: { arrivals: { type: exponential, mean: 10 } }
