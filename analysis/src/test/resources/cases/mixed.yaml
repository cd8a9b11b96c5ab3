# Coal is cheaper above 1 MW and hydro below it. Under coal the town curtails to less than 1 MW, and under hydro not at
# all. So the leader must mix at 1 MW. The town curtails 0.2 MW where 80·P(coal) = 2·60·0.2/1.2, so P(coal) = 0.25.
periods: 1
network: {case: two.m}
leader:
  generators:
    - {name: coal, bus: 1, maxMw: 5, cost: {b: 40, c: 20}, emission: 1}
    - {name: hydro, bus: 1, maxMw: 5, cost: {b: 50, c: 10}}
followers:
  - {name: town, buses: [2], baseLoadMw: 1.2, curtailShare: 0.5, curtailCost: 100, comfort: {value: 60, curtailWeight: 1}}
market: {scheme: fixed, tariff: 100, carbon: {prices: [80]}}
