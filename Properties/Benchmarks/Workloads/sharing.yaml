nodes:
  - name: Server
    servers: { type: processorSharing, threshold: 4, limit: 20 }
    arrivals: { type: exponential, rate: 3.5 }
    service: { type: exponential, rate: 1 }
