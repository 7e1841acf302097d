# How many nurses does an urgent-care call centre need?
# The figures are those of the example in pythonhealthdatascience/json2ciw.
name: Urgent-care call centre
timeUnit: minutes
nodes:
  - name: Operators
    servers: 13
    arrivals: { type: exponential, mean: 0.6 }
    service: { type: triangular, lower: 5, mode: 7, upper: 10 }
    routing: { type: probabilistic, to: { Nurses: 0.4 } }
  - name: Nurses
    servers: 9
    service: { type: uniform, lower: 10, upper: 20 }
