# The workload mm100, with a pool in place of its servers.
pools: [{ name: Agents, size: 100 }]
nodes:
  - name: Desk
    needs: [Agents]
    arrivals: { type: exponential, rate: 95 }
    service: { type: exponential, rate: 1 }
