# How long do referrals wait for a clinic held on Tuesdays and Thursdays?
name: A clinic with appointment slots
timeUnit: days
nodes:
  - name: Clinic
    servers: { type: slotted, slots: [1.5, 3.5, 7], sizes: [6, 5, 0] }
    arrivals: { type: exponential, rate: 1.4 }
    service: 0.02
