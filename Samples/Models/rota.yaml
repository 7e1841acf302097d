# How many agents does each half hour need?
# Calls and patience both last 20 on average, so the number present is Poisson, and a rota's service is known exactly.
name: A day's rota
timeUnit: minutes
nodes:
  - name: Agents
    servers:
      type: staffing
      ends: &halfHours [30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 360, 390, 420, 450, 480, 510, 540, 570, 600,
        630, 660, 690, 720, 750, 780, 810, 840, 870, 900, 930, 960, 990, 1020, 1050, 1080, 1110, 1140, 1170,
        1200, 1230, 1260, 1290, 1320, 1350, 1380, 1410, 1440]
      counts: [45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45,
        45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45]
    arrivals:
      type: poissonIntervals
      ends: *halfHours
      rates: [0.56, 0.43, 0.31, 0.22, 0.15, 0.11, 0.11, 0.14, 0.22, 0.33, 0.47, 0.65, 0.85, 1.07, 1.3, 1.53, 1.76,
        1.98, 2.17, 2.34, 2.49, 2.6, 2.67, 2.72, 2.73, 2.71, 2.67, 2.61, 2.54, 2.45, 2.36, 2.27, 2.18, 2.1,
        2.02, 1.94, 1.86, 1.79, 1.72, 1.64, 1.55, 1.46, 1.35, 1.24, 1.11, 0.98, 0.84, 0.69]
    service: { type: exponential, mean: 20 }
    patience: { type: exponential, mean: 20 }
