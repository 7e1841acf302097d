# How much quicker is a search that does not wait for its slowest shard?
name: Search over shards
timeUnit: milliseconds
nodes:
  - name: Front
    servers: infinite
    arrivals: { type: exponential, mean: 10 }
    service: 1
    routing: { type: fork, to: [Shards], copies: 8, quorum: 8, join: Merge }
  - name: Shards
    servers: 12
    service: { type: lognormal, mean: 10, sd: 10 }
    routing: Merge
  - { name: Merge, service: 2 }
