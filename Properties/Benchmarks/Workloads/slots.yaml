nodes:
  - name: Clinic
    servers: { type: slotted, slots: [1.5, 2.5, 4], sizes: [5, 3, 6], capacitated: true, preemption: resume }
    arrivals: { type: exponential, rate: 2.5 }
    service: { type: exponential, mean: 0.5 }
