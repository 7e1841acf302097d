# How soon do two stations that send each other rework lock up?
name: Two stations that can deadlock
transitionMatrix:
  - [0, 0.25]
  - [0.15, 0]
nodes:
  - name: Assembly
    queueCapacity: 3
    arrivals: { type: exponential, rate: 4 }
    service: { type: exponential, rate: 10 }
  - name: Inspection
    queueCapacity: 2
    arrivals: { type: exponential, rate: 5 }
    service: { type: exponential, rate: 8 }
