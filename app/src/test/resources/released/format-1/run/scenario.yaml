format: 1
name: "town"
seed: 1
periods: 4
periodHours: 6
network:
  case: "ieee33"
  powerScale: 20
  voltage:
    min: 0.9
    max: 1.05
  ratings: []
leader:
  lossPrice: [0, 0, 0, 0]
  curtailmentPenalty: 0
  unservedPenalty: 3000
  carbon:
    quota: 0
    prices: [60]
    thresholds: []
  generators:
    - name: "coal"
      bus: 1
      minMw: 0
      maxMw: 40
      minMvar: -40
      maxMvar: 40
      rampMwPerHour: .inf
      rampDownMwPerHour: .inf
      cost:
        a: 0.1
        b: 40
        c: 0
        startup: 0
      emission: 0.95
      minUpHours: 0
      minDownHours: 0
      initial:
        online: true
        hours: 0
        mw: 0
      schedule: "1111"
    - name: "gas"
      bus: 6
      minMw: 0
      maxMw: 16
      minMvar: -16
      maxMvar: 16
      rampMwPerHour: .inf
      rampDownMwPerHour: .inf
      cost:
        a: 0.1
        b: 60
        c: 0
        startup: 0
      emission: 0.4
      minUpHours: 0
      minDownHours: 0
      initial:
        online: true
        hours: 0
        mw: 0
      schedule: "1111"
  storage: []
  renewables:
    - name: "wind"
      bus: 2
      maxMvar: 0
      availableMw: [24, 8, 5, 6]
    - name: "solar"
      bus: 24
      maxMvar: 0
      availableMw: [0, 6, 9, 0]
followers:
  - name: "mill"
    buses: [2, 3, 4, 5, 19, 20, 21, 22, 23, 24, 25]
    baseLoadMw: [12, 15, 15, 12]
    curtailShare: [0.1, 0.1, 0.1, 0.1]
    shiftShare: [0.2, 0.2, 0.2, 0.2]
    curtailCost: 110
    shiftCost: 30
    comfort:
      value: 700
      curtailWeight: 0.5
      shiftWeight: 0.3
    shiftWindowHours: 24
    shiftInto: [1, 0, 0, 0]
    behaviour:
      - type: "overstate-flexibility"
        factor: 2
      - type: "inertia"
        weight: 0.5
  - name: "shops"
    buses: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,
      18]
    baseLoadMw: [5, 10, 12, 9]
    curtailShare: [0.2, 0.2, 0.2, 0.2]
    shiftShare: [0.12, 0.12, 0.12, 0.12]
    curtailCost: 80
    shiftCost: 35
    comfort:
      value: 600
      curtailWeight: 0.5
      shiftWeight: 0.3
    shiftWindowHours: 24
    shiftInto: [1, 0, 0, 0]
    behaviour: []
  - name: "homes"
    buses: [26, 27, 28, 29, 30, 31, 32, 33]
    baseLoadMw: [5, 8, 7, 13]
    curtailShare: [0.12, 0.12, 0.12, 0.12]
    shiftShare: [0.15, 0.15, 0.15, 0.15]
    curtailCost: 95
    shiftCost: 25
    comfort:
      value: 800
      curtailWeight: 0.5
      shiftWeight: 0.3
    shiftWindowHours: 24
    shiftInto: [1, 0, 0, 0]
    behaviour: []
population:
  - share: 0.5
    behaviour:
      - type: "inattentive"
        attention: 0.5
market:
  tariff: [60, 90, 90, 120]
  scheme: "shapley"
  tracing: "pro-rata"
  carbon:
    prices: [60, 90]
    thresholds: [0.45]
  shapley:
    weight: 0.4
    game: "merit-order"
    basis: "declared"
    samples: 1000
  period:
    base: 1
    peakWeight: 0.6
    intensityWeight: 0.3
  round:
    amplitude: 0
    midpoint: 4
    steepness: 1.5
  historyExponent: 0
  scaleExponent: 0
  responsibility:
    sensitivity: 0
    stableRound: 5
  imbalancePrice: 0
game:
  tolerance: 0.0001
  maxRounds: 40
  mipGap: 0.001
  acceptGap: 0.01
  damping: 0
  nodeLimit: 20000
  window: 10
  days: 1
  coordination: "game"
  admm:
    variant: "anderson"
    active: "all"
    rho: 1
    maxIterations: 800
  central:
    nodeLimit: 500
communication:
  delayMs:
    min: 100
    max: 500
  loss: 0.1
  burstShare: 0
  burstMs: 1000
  duplicate: 0
  reorder: 0
  reorderMs: 1000
  links: {}
  outages: []
  deadlineMs: 1500
