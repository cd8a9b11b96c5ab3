# A district on one bus with every kind of device, a connection, a reserve, and hot and cold starts.
format: 2
periods: 6
periodHours: 2
network: {case: one-bus.m}
leader:
  unservedPenalty: 3000
  carbon: {quota: 2, thresholds: [3], prices: [60, 90]}
  reserveMw: [0, 0, 0.2, 0.2, 0, 0]
  connections:
    - {name: upstream, bus: 1, maxImportMw: 4, maxExportMw: 1, maxMvar: 4, importPrice: [40, 45, 120, 140, 60, 50], exportPrice: 20, emission: [0.3, 0.3, 0.6, 0.7, 0.4, 0.3]}
  generators:
    - {name: engine, bus: 1, minMw: 0.2, maxMw: 1, cost: {points: [[0.2, 20], [0.6, 52], [1, 92]], startups: [{afterHours: 0, cost: 5}, {afterHours: 6, cost: 25}], shutdown: 3}, emission: 0.45, initial: {online: false, hours: 2, mw: 0}}
  storage:
    - {name: bank, bus: 1, capacityMwh: 1, powerMw: 0.2, initialSoc: 0.5}
followers:
  - name: clinic
    buses: [1]
    baseLoadMw: [0.3, 0.3, 0.5, 0.5, 0.4, 0.3]
    maxExportMw: 0.3
    demandsMw: {heat: [0.8, 0.9, 1.3, 1.2, 1.0, 0.8]}
    devices:
      - {name: chp, type: converter, input: gas, maxInputMw: 2, outputs: {power: 0.36, heat: 0.46}, cost: 4, wear: 5}
      - {name: boiler, type: converter, input: gas, maxInputMw: 0.3, outputs: {heat: 0.9}}
      - {name: tank, type: store, carrier: heat, capacityMwh: 2.5, powerMw: 0.6, selfDischargePerHour: 0.01, initialSoc: 0.4}
  - name: campus
    buses: [1]
    baseLoadMw: [0.4, 0.5, 0.9, 0.9, 0.6, 0.4]
    curtailShare: 0.1
    shiftShare: 0.1
    curtailCost: 130
    shiftCost: 18
    comfort: {value: 400}
    shiftWindowHours: 2
    maxImportMw: 1.0
    devices:
      - {name: pump, type: converter, input: power, maxInputMw: 0.5, outputs: {heat: 2.8}}
      - {name: halls, type: building, heating: heat, capacityMwhPerK: 0.5, lossMwPerK: 0.04, outdoorC: [-1, -2, 2, 6, 3, 0], setpointC: [19, 19, 21, 21, 21, 19], bandK: 1.5, discomfort: 1.5}
      - {name: roofs, type: pv, availableMw: [0, 0.1, 0.4, 0.5, 0.1, 0]}
      - {name: battery, type: battery, capacityMwh: 0.8, powerMw: 0.3, minSoc: [0.1, 0.8, 0.1, 0.1, 0.1, 0.1], initialSoc: 0.5, cost: 6, wear: 10}
  - {name: homes, buses: [1], baseLoadMw: [0.4, 0.5, 0.6, 0.6, 0.8, 0.5], curtailShare: 0.1, curtailCost: 140, comfort: {value: 500}}
market:
  tariff: [65, 65, 120, 150, 95, 65]
  exportTariff: 40
  fuels: [{name: gas, price: 42, emission: 0.2}]
  scheme: shapley
  carbon: {prices: [60, 90], thresholds: [0.5]}
game: {tolerance: 1.0e-4, maxRounds: 100}
