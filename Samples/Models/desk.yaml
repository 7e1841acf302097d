# How would last Monday have gone with another desk? visits.csv is a made-up log for it.
name: A front desk
timeUnit: minutes
nodes:
  - name: Desk
    servers: 1
    arrivals: { type: exponential, mean: 5 }
    service: { type: exponential, mean: 4.5 }
