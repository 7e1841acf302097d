# Lu and Kumar's network: jobs visit A, B, B and A, and the second and fourth steps have priority.
# A job takes the class of its next step when a service ends, and is routed by that class.
name: Lu-Kumar
classes:
  - { name: First, priority: 1 }
  - { name: Second }
  - { name: Third, priority: 1 }
  - { name: Fourth }
  - { name: Done }
nodes:
  - name: A
    byClass:
      First:
        arrivals: { type: exponential, rate: 1 }
        service: { type: exponential, mean: 0.25 }
        classChange: { Second: 1 }
      Second: { routing: B }
      Fourth: { service: { type: exponential, mean: 0.25 }, classChange: { Done: 1 } }
  - name: B
    byClass:
      Second: { service: { type: exponential, mean: 0.25 }, classChange: { Third: 1 } }
      Third: { service: { type: exponential, mean: 0.25 }, classChange: { Fourth: 1 }, routing: B }
      Fourth: { routing: A }
