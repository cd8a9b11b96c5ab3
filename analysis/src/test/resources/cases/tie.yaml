# One unit is enough. At 1 MW coal costs 60 and gas 60.03, which is a tie within game.mipGap. Coal is cheaper above that
# load, and gas below it. The town curtails once the tariff and carbon together cost it more than 145 a MWh.
periods: 1
network: {case: two.m}
leader:
  generators:
    - {name: coal, bus: 1, maxMw: 5, cost: {b: 40, c: 20}, emission: 1}
    - {name: gas, bus: 1, maxMw: 5, cost: {b: 50, c: 10.03}, emission: 0.5}
followers:
  - {name: town, buses: [2], baseLoadMw: 1, curtailShare: 0.3, curtailCost: 145, comfort: {value: 10, curtailWeight: 1}}
market: {scheme: fixed, tariff: 100, carbon: {prices: [40]}}
game: {mipGap: 0.001}
