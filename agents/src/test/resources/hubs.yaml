# A small district with cooling, exports, two fuels and two-hour periods.
format: 2
periods: 4
periodHours: 2
network: {case: ../../../../examples/one-bus.m}
leader:
  carbon: {prices: [60]}
  generators:
    - {name: coal, bus: 1, maxMw: 1.2, cost: {a: 10, b: 20}, emission: 0.9, schedule: "1111"}
  connections:
    - {name: upstream, bus: 1, maxImportMw: 9, maxExportMw: 9, importPrice: [50, 90, 120, 70], exportPrice: 20,
       emission: [0.2, 0.4, 0.6, 0.3]}
followers:
  - name: a
    buses: [1]
    baseLoadMw: [0.4, 0.5, 0.3, 0.4]
    curtailShare: 0.3
    shiftShare: 0.2
    curtailCost: 100
    shiftCost: 10
    comfort: {value: 200}
    maxExportMw: 0.2
    demandsMw: {heat: [0.8, 0.6, 0.9, 0.7]}
    devices:
      - {name: chp, type: chp, maxInputMw: 2}
      - {name: pump, type: heat-pump, maxInputMw: 0.2, outdoorC: [5, 10, 12, 8]}
      - {name: stove, type: boiler, input: wood, maxInputMw: 0.6}
      - {name: tank, type: store, carrier: heat, capacityMwh: 2, powerMw: 0.3}
  - name: b
    buses: [1]
    baseLoadMw: [1, 1.4, 1.6, 1.2]
    maxImportMw: 1.8
    devices:
      - {name: chiller, type: converter, input: power, maxInputMw: 0.5, outputs: {cold: 3}}
      - {name: hall, type: building, cooling: cold, capacityMwhPerK: 0.4, lossMwPerK: 0.05, outdoorC: [26, 30, 34, 28],
         setpointC: 23, bandK: 2, discomfort: 1}
      - {name: roof, type: pv, availableMw: [0, 0.4, 0.3, 0]}
      - {name: battery, type: battery, capacityMwh: 1, powerMw: 0.3}
market:
  tariff: [70, 110, 150, 90]
  exportTariff: [40, 80, 120, 60]
  fuels: [{name: gas, price: 35, emission: 0.2}, {name: wood, price: 48}]
  carbon: {prices: [60, 90], thresholds: [0.5]}
