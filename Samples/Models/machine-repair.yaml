# With one fitter, how many of eight machines are running?
name: Machine repair
timeUnit: hours
nodes:
  - name: Running
    servers: infinite
    initial: 8
    service: { type: exponential, mean: 40 }
    routing: Fitter
  - name: Fitter
    service: { type: exponential, mean: 4 }
    routing: Running
