# A winter day in a district on the 33-bus feeder at its real size. It is fed from the upstream grid, and its four
# followers use power, gas, heat and hydrogen. All inputs but the feeder are illustrative.
# Units: MW, MWh, MVAr, hours, tonnes of CO2, degrees Celsius, and one currency throughout.
format: 2
name: district-33
seed: 1
periods: 24
periodHours: 1

network:
  case: ieee33
  voltage: {min: 0.90, max: 1.05}

leader:
  lossPrice: 20
  curtailmentPenalty: 0
  unservedPenalty: 3000
  carbon: {quota: 10, thresholds: [4, 8], prices: [60, 90, 130]}
  connections:
    - name: upstream
      bus: 1
      maxImportMw: 6
      maxExportMw: 1
      maxMvar: 4
      importPrice: [48, 44, 42, 41, 43, 52, 74, 96, 104, 92, 80, 72,
                    66, 64, 70, 84, 108, 132, 138, 120, 96, 78, 64, 54]
      exportPrice: 25
      emission: [0.34, 0.31, 0.29, 0.28, 0.30, 0.36, 0.47, 0.56, 0.58, 0.52, 0.44, 0.37,
                 0.33, 0.33, 0.39, 0.50, 0.62, 0.70, 0.72, 0.67, 0.58, 0.50, 0.43, 0.38]
  generators:
    - {name: engine, bus: 30, minMw: 0.3, maxMw: 1.2, minMvar: -0.5, maxMvar: 0.9, rampMwPerHour: 1.2,
       cost: {a: 22, b: 78, c: 5, startup: 15}, emission: 0.45,
       minUpHours: 2, minDownHours: 2, initial: {online: false, hours: 8, mw: 0}, schedule: "000000011100000111111000"}
  renewables:
    - name: wind
      bus: 14
      maxMvar: 0.3
      availableMw: [0.9, 0.95, 1.0, 1.0, 0.95, 0.85, 0.7, 0.55, 0.45, 0.4, 0.35, 0.3,
                    0.3, 0.25, 0.25, 0.2, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]

followers:
  - name: hospital
    buses: [2, 3, 4, 5, 19, 20, 21, 22]
    baseLoadMw: [0.52, 0.50, 0.50, 0.50, 0.52, 0.56, 0.64, 0.74, 0.80, 0.82, 0.82, 0.80,
                 0.78, 0.78, 0.76, 0.74, 0.72, 0.70, 0.68, 0.64, 0.60, 0.58, 0.56, 0.54]
    maxExportMw: 0.3
    demandsMw:
      heat: [0.8, 0.8, 0.8, 0.85, 0.9, 1.05, 1.25, 1.35, 1.3, 1.2, 1.1, 1.0,
             0.95, 0.95, 0.95, 1.0, 1.1, 1.15, 1.15, 1.1, 1.0, 0.95, 0.9, 0.85]
    devices:
      - {name: chp, type: converter, input: gas, maxInputMw: 2.0, outputs: {power: 0.36, heat: 0.46}, cost: 4, wear: 5}
      - {name: boiler, type: converter, input: gas, maxInputMw: 1.6, outputs: {heat: 0.92}}
      - {name: tank, type: store, carrier: heat, capacityMwh: 2.5, powerMw: 0.6, selfDischargePerHour: 0.01, initialSoc: 0.4}
  - name: campus
    buses: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]
    baseLoadMw: [0.36, 0.34, 0.34, 0.34, 0.36, 0.40, 0.52, 0.70, 0.86, 0.94, 0.96, 0.96,
                 0.92, 0.92, 0.92, 0.88, 0.82, 0.72, 0.60, 0.52, 0.46, 0.42, 0.40, 0.38]
    curtailShare: 0.10
    shiftShare: 0.10
    curtailCost: 130
    shiftCost: 18
    comfort: {value: 400, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 4
    devices:
      - name: pump
        type: converter
        input: power
        maxInputMw: 0.5
        outputs:
          heat: &cop [2.6, 2.55, 2.5, 2.5, 2.5, 2.5, 2.55, 2.6, 2.7, 2.85, 3.0, 3.1,
                      3.2, 3.25, 3.2, 3.1, 3.0, 2.9, 2.8, 2.75, 2.7, 2.7, 2.65, 2.6]
      - name: halls
        type: building
        heating: heat
        capacityMwhPerK: 0.5
        lossMwPerK: 0.04
        outdoorC: [-1, -1.5, -2, -2, -2, -2, -1.5, -1, 0.5, 2, 3.5, 5, 6, 6.5, 6, 5, 3.5, 2.5, 1.5, 1, 0.5, 0, -0.5, -1]
        setpointC: 21
        bandK: 2
        discomfort: 1.5
      - name: roofs
        type: source
        carrier: power
        availableMw: [0, 0, 0, 0, 0, 0, 0, 0, 0.05, 0.2, 0.38, 0.5, 0.54, 0.48, 0.33, 0.14, 0.02, 0, 0, 0, 0, 0, 0, 0]
      - {name: battery, type: store, carrier: power, capacityMwh: 0.8, powerMw: 0.3, chargeEfficiency: 0.95,
         dischargeEfficiency: 0.95, minSoc: 0.1, initialSoc: 0.5, cost: 6, wear: 10}
  - name: homes
    buses: [26, 27, 28, 29, 30, 31, 32, 33]
    baseLoadMw: [0.42, 0.38, 0.36, 0.35, 0.36, 0.42, 0.56, 0.66, 0.60, 0.52, 0.50, 0.52,
                 0.54, 0.50, 0.48, 0.52, 0.64, 0.82, 0.92, 0.90, 0.82, 0.72, 0.60, 0.48]
    curtailShare: 0.10
    shiftShare: 0.12
    curtailCost: 140
    shiftCost: 20
    comfort: {value: 500, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 6
    demandsMw:
      heat: [0.6, 0.6, 0.6, 0.65, 0.75, 1.0, 1.3, 1.35, 1.15, 0.95, 0.85, 0.8,
             0.75, 0.75, 0.8, 0.9, 1.1, 1.25, 1.3, 1.25, 1.1, 0.95, 0.8, 0.65]
    devices:
      - {name: pumps, type: converter, input: power, maxInputMw: 0.4, outputs: {heat: *cop}, wear: 12}
      - {name: boilers, type: converter, input: gas, maxInputMw: 1.6, outputs: {heat: 0.9}, wear: 6}
      - name: cars
        type: store
        carrier: power
        capacityMwh: 4
        powerMw: 0.5
        dischargeMw: 0.2
        chargeEfficiency: 0.92
        dischargeEfficiency: 0.92
        minSoc: 0.3
        initialSoc: 0.6
        cost: 8
        wear: 15
        availability: [1, 1, 1, 1, 1, 1, 0.8, 0.4, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.3, 0.4, 0.6, 0.8, 0.9, 1, 1, 1, 1]
        drainMw: [0, 0, 0, 0, 0, 0, 0.08, 0.2, 0.2, 0.06, 0.04, 0.04, 0.06, 0.04, 0.04, 0.08, 0.18, 0.2, 0.1, 0.04, 0.02, 0, 0, 0]
  - name: works
    buses: [23, 24, 25]
    baseLoadMw: [0.6, 0.6, 0.6, 0.6, 0.6, 0.65, 0.8, 0.9, 0.95, 0.95, 0.95, 0.9,
                 0.85, 0.9, 0.95, 0.95, 0.9, 0.8, 0.7, 0.65, 0.6, 0.6, 0.6, 0.6]
    curtailShare: 0.05
    shiftShare: 0.15
    curtailCost: 150
    shiftCost: 14
    comfort: {value: 500, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 6
    demandsMw: {hydrogen: 0.2}
    devices:
      - {name: electrolyser, type: converter, input: power, maxInputMw: 0.6, outputs: {hydrogen: 0.66}, wear: 10}
      - {name: reformer, type: converter, input: gas, maxInputMw: 0.3, outputs: {hydrogen: 0.7}, cost: 45, wear: 10}
      - {name: vessel, type: store, carrier: hydrogen, capacityMwh: 2, powerMw: 0.3, chargeEfficiency: 0.96, initialSoc: 0.5}

market:
  tariff: [65, 65, 65, 65, 65, 65, 95, 120, 120, 120, 95, 95,
           95, 95, 95, 120, 150, 150, 150, 150, 120, 95, 95, 65]
  exportTariff: 40
  fuels:
    - {name: gas, price: 42, emission: 0.2}
  scheme: shapley
  carbon: {prices: [60, 90, 130], thresholds: [0.4, 0.8]}
  shapley: {weight: 0.4, game: additive}
  period: {base: 1.0, peakWeight: 0.6, intensityWeight: 0.3}
  round: {amplitude: 0.1, midpoint: 4, steepness: 1.5}
  historyExponent: 0
  scaleExponent: -0.1
  responsibility: {sensitivity: 0.2, stableRound: 5}

game: {tolerance: 1.0e-4, maxRounds: 100, mipGap: 1.0e-3}
