# The 69-bus feeder at its real size, driven by a day of RTS-GMLC load, wind and solar data.
# Units, storage and flexibility are illustrative.
# The data (DOE/NREL/Alliance) is not included. Copy the three DAY_AHEAD files named below from the RTS-GMLC repository's
# RTS_Data/timeseries_data_files into a folder rts-gmlc beside this file.
format: 1
name: rts-69
seed: 1
start: 2020-07-15
periods: 24
periodHours: 1

network:
  case: ieee69
  voltage: {min: 0.93, max: 1.05}

leader:
  lossPrice: 60
  curtailmentPenalty: 50
  unservedPenalty: 3000
  carbon: {quota: 8, thresholds: [2, 4], prices: [40, 60, 90]}
  generators:
    - {name: coal, bus: 1, minMw: 0.4, maxMw: 2.4, minMvar: -1, maxMvar: 2, rampMwPerHour: 0.8,
       cost: {a: 4, b: 44, c: 6, startup: 30}, emission: 0.95,
       minUpHours: 4, minDownHours: 4, initial: {online: true, hours: 2, mw: 0.6}}
    - {name: gas, bus: 61, minMw: 0.3, maxMw: 1.5, minMvar: -0.6, maxMvar: 1.2, rampMwPerHour: 1.0,
       cost: {a: 5, b: 68, c: 4, startup: 10}, emission: 0.40,
       minUpHours: 2, minDownHours: 2, initial: {online: true, hours: 8, mw: 0.8}}
  storage:
    - {name: battery, bus: 21, capacityMwh: 1.6, powerMw: 0.4, maxMvar: 0.4, chargeEfficiency: 0.959,
       dischargeEfficiency: 0.959, selfDischargePerHour: 0.001, minSoc: 0.1, maxSoc: 0.9, initialSoc: 0.5,
       operatingCost: 1.0, cycleCost: 15, depthOfDischarge: 0.8}
  renewables:
    - name: wind
      bus: 4
      maxMvar: 0.8
      availableMw: {file: rts-gmlc/DAY_AHEAD_wind.csv, column: 317_WIND_1, scale: 0.002}
    - name: solar
      bus: 49
      maxMvar: 0.6
      availableMw: {file: rts-gmlc/DAY_AHEAD_pv.csv, column: 313_PV_1, scale: 0.02}

followers:
  - name: north
    buses: [6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 20, 21, 22, 24, 26, 27]
    baseLoadMw: {file: rts-gmlc/DAY_AHEAD_regional_Load.csv, column: "1", scale: 0.0003}
    curtailShare: 0.10
    shiftShare: 0.18
    curtailCost: 140
    shiftCost: 14
    comfort: {value: 500, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 6
    shiftInto: &night [1, 1, 1, 1, 1, 1, 1, 0.5, 0.5, 0, 0, 0,
                       0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.5, 1]
  - name: east
    buses: [28, 29, 33, 34, 35, 36, 37, 39, 40, 41, 43, 45, 46, 48, 49, 50]
    baseLoadMw: {file: rts-gmlc/DAY_AHEAD_regional_Load.csv, column: "2", scale: 0.0004}
    curtailShare: 0.20
    shiftShare: 0.15
    curtailCost: 115
    shiftCost: 18
    comfort: {value: 400, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 6
    shiftInto: *night
  - name: south
    buses: [51, 52, 53, 54, 55, 59, 61, 62, 64, 65, 66, 67, 68, 69]
    baseLoadMw: {file: rts-gmlc/DAY_AHEAD_regional_Load.csv, column: "3", scale: 0.0006}
    curtailShare: 0.15
    shiftShare: 0.12
    curtailCost: 125
    shiftCost: 20
    comfort: {value: 500, curtailWeight: 0.5, shiftWeight: 0.3}
    shiftWindowHours: 6
    shiftInto: *night

market:
  tariff: [55, 55, 55, 55, 55, 55, 55, 95, 95, 95, 95, 110,
           110, 110, 140, 140, 140, 140, 140, 140, 110, 95, 95, 55]
  scheme: shapley
  carbon: {prices: [40, 60, 90], thresholds: [0.20, 0.40]}
  shapley: {weight: 0.4, game: additive}
  period: {base: 1.0, peakWeight: 0.6, intensityWeight: 0.3}
  round: {amplitude: 0.1, midpoint: 4, steepness: 1.5}
  historyExponent: 0.2
  scaleExponent: -0.1
  responsibility: {sensitivity: 0.2, stableRound: 5}

game: {tolerance: 1.0e-4, maxRounds: 50, mipGap: 1.0e-3}
