# How would last Monday have gone with another desk? Times are in minutes; visits.csv is a made-up log for it.
name: A front desk
nodes:
  - name: Desk
    servers: 1
    arrivals: { type: exponential, mean: 5 }
    service: { type: exponential, mean: 4.5 }
