# How full should the steriliser be before it runs?
name: Steriliser
timeUnit: minutes
nodes:
  - name: Steriliser
    arrivals: { type: exponential, mean: 10 }
    serveTogether: { least: 4, most: 10, timeout: 90 }
    service: 50
