# Power at 0.5 t/MWh is dear in hour 1 and cheap in hour 2. A lossless store of 2 MWh serves the follower's 1 MW in hour 1,
# and its other MWh is exported. In hour 2 the leader imports 3 MWh, or 1.5 t, for the follower and to refill the store.
# Trade costs 3·20 − 1·90 = −30. A cyclic store passes 0.5 t to the follower and 0.5 t to the export; else it keeps 1 t.
periods: 2
periodHours: 1
network: {case: ieee33, powerScale: 1000}
leader:
  connections:
    - {name: upstream, bus: 1, maxImportMw: 8, maxExportMw: 5, importPrice: [100, 20], exportPrice: [90, 10], emission: 0.5}
  storage: [{name: bat, bus: 1, capacityMwh: 2, powerMw: 2, initialSoc: 1}]
followers:
  - name: A
    buses: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33]
    baseLoadMw: 1
market: {tariff: 80, scheme: fixed, tracing: network, carbon: {prices: [40]}}
