# What response time do two unequal machines give behind a load balancer?
name: A server farm
timeUnit: seconds
nodes:
  - name: Balancer
    servers: infinite
    arrivals: { type: exponential, rate: 50 }
    service: 0
    routing: { type: loadBalancing, to: [Large, Small] }
  - name: Large
    servers: { type: processorSharing, threshold: 4, limit: 32 }
    service: { type: lognormal, mean: 0.1, sd: 0.2 }
  - name: Small
    servers: { type: processorSharing, threshold: 2 }
    service: { type: lognormal, mean: 0.1, sd: 0.2 }
