# What if two more desks open in the middle of a run of desk.yaml?
name: A front desk
timeUnit: minutes
nodes:
  - name: Desk
    servers: 3
    arrivals: { type: exponential, mean: 5 }
    service: { type: exponential, mean: 4.5 }
