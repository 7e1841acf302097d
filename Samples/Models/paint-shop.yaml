# Is it the colour changes or the breakdowns that make jobs wait? One fitter repairs both booths.
name: Paint shop
timeUnit: minutes
classes: [{ name: White }, { name: Red }]
pools: [{ name: Fitters, size: 1 }]
nodes:
  - name: Booths
    servers: 2
    arrivals: { type: exponential, mean: 8 }
    mix: { White: 0.6, Red: 0.4 }
    service: { type: gamma, mean: 10, sd: 3 }
    setup: { time: 4, from: { Red: 8 } }
    breakdowns:
      upTime: { type: weibull, shape: 1.5, scale: 400 }
      repair: { type: lognormal, mean: 25, sd: 15 }
      clock: busy
      needs: [Fitters]
