# How many agents must speak French, if callers who get the busy tone try twice more?
name: Bilingual call centre
timeUnit: minutes
classes: [{ name: English }, { name: French }]
pools:
  - { name: EnglishOnly, size: 7 }
  - { name: Bilingual, size: 3, prefers: [French] }
demand: { type: gamma, shape: 50, scale: 0.02 }
nodes:
  - name: Calls
    arrivals: { type: exponential, rate: 2 }
    mix: { English: 0.75, French: 0.25 }
    queueCapacity: 4
    whenFull: { type: byVisits, to: [Redial, Redial, exit] }
    patience: { type: exponential, mean: 5 }
    service: { type: exponential, mean: 4 }
    wrapUp: 0.5
    byClass:
      English: { needs: [{ pool: [EnglishOnly, Bilingual] }] }
      French: { needs: [Bilingual] }
  - name: Redial
    servers: infinite
    service: { type: exponential, mean: 2 }
    routing: Calls
