# How full should the steriliser be before it runs? Times are in minutes.
name: Steriliser
nodes:
  - name: Steriliser
    arrivals: { type: exponential, mean: 10 }
    serveTogether: { least: 4, most: 10, timeout: 90 }
    service: 50
