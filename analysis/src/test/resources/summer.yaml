# A summer day in six periods, with cooling, exports, two fuels and a follower that is no hub.
format: 2
name: summer
periods: 6
periodHours: 2
network: {case: ieee33, voltage: {min: 0.9, max: 1.05}}
leader:
  carbon: {quota: 2, prices: [50]}
  connections:
    - {name: upstream, bus: 1, maxImportMw: 6, maxExportMw: 2, maxMvar: 5, importPrice: [60, 50, 30, 30, 90, 130],
       exportPrice: 10, emission: [0.5, 0.4, 0.2, 0.2, 0.5, 0.7]}
  generators:
    - {name: engine, bus: 30, maxMw: 0.5, cost: {a: 20, b: 70}, emission: 0.45, schedule: "111111"}
followers:
  - name: offices
    buses: [6, 7, 8]
    baseLoadMw: [0.2, 0.3, 0.4, 0.4, 0.3, 0.2]
    shiftShare: 0.2
    comfort: {value: 100}
    maxExportMw: 0.4
    demandsMw: {power: 0.05}
    devices:
      - {name: roofs, type: pv, availableMw: [0.1, 0.7, 1.3, 1.2, 0.5, 0]}
      - {name: chiller, type: converter, input: power, maxInputMw: 0.3, outputs: {cooling: 3.5}}
      - {name: rooms, type: building, cooling: cooling, capacityMwhPerK: 0.4, lossMwPerK: 0.05,
         outdoorC: [24, 28, 32, 34, 31, 27], setpointC: 24, bandK: 1.5, discomfort: 1}
      - {name: battery, type: battery, capacityMwh: 0.6, powerMw: 0.2, wear: 0.5}
  - name: shops
    buses: [23, 24]
    baseLoadMw: 0.5
    shiftShare: 0.1
    comfort: {value: 100}
  - name: dairy
    buses: [19, 20]
    baseLoadMw: 0.3
    maxExportMw: 0.2
    demandsMw: {heat: 0.3, cooling: 0.2, oil: 0.05}
    devices:
      - {name: chp, type: chp, maxInputMw: 1.5}
      - {name: boiler, type: boiler, input: oil, maxInputMw: 0.4}
      - {name: absorber, type: converter, input: heat, maxInputMw: 0.4, outputs: {cooling: 0.7}}
market:
  tariff: [90, 80, 60, 60, 140, 220]
  exportTariff: [30, 30, 20, 20, 60, 190]
  fuels:
    - {name: gas, price: 40, emission: 0.2}
    - {name: oil, price: 45, emission: 0.27}
  scheme: fixed
  carbon: {prices: [50]}
