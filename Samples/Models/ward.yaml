# How long does a full ward keep patients in A&E?
name: A ward that blocks A&E
timeUnit: hours
nodes:
  - name: A&E
    servers: 12
    arrivals: { type: exponential, rate: 2 }
    service: { type: lognormal, mean: 3, sd: 1.5 }
    routing: { type: probabilistic, to: { Ward: 0.25 } }
  - name: Ward
    servers: 28
    queueCapacity: 0
    service: { type: lognormal, mean: 48, sd: 24 }
