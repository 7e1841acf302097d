# A PureQueue model. All its times are in one unit of your choice.
#
#   pureq check FILE                                       finds mistakes
#   pureq run FILE --until 480                             simulates one day
#   pureq experiment FILE --until 480 --replications 100 --vary Doctor.servers=2,3,4
#
# `pureq new --schema model.schema.json` writes a schema with every key, for your editor.
version: 1
name: Walk-in clinic
timeUnit: minutes

nodes:
  - name: Reception
    servers: 1                                  # a number, or infinite
    arrivals: { type: exponential, mean: 6 }    # the gap between customers from outside
    service: { type: triangular, lower: 1, mode: 3, upper: 8 }
    routing: { type: probabilistic, to: { Doctor: 0.8 } }   # the other 20% leave

  - name: Doctor
    servers: 2
    queueCapacity: 6                            # when full, Reception is blocked
    service: { type: lognormal, mean: 12, sd: 5 }
    # routing is left out, so everyone leaves. Some other things to try:
    # patience: { type: exponential, mean: 45 }
    # discipline: lifo
    # servers: { type: staffing, ends: [240, 480], counts: [3, 1] }
    # servers: { type: slotted, slots: [15, 30], sizes: [3, 2] }
