# A game whose only equilibrium is mixed, small enough to solve by hand.
# For a load of L MW, coal costs 260 + 20 L and gas 20 + 50 L: coal is cheaper above 8 MW, and gas below.
# At an intensity of e t/MWh the town curtails 2.5 e MW. So it answers coal (e = 1) with 7.5 MW, where gas is cheaper,
# and gas (e = 0.4) with 9 MW, where coal is cheaper. Play goes back and forth.
# The leader is indifferent only at 8 MW, which the town chooses at e = 0.8: coal with probability 2/3, gas with 1/3.
format: 2
name: mixed
periods: 1
network: {case: one-bus.m}
leader:
  generators:
    - {name: coal, bus: 1, maxMw: 12, cost: {b: 20, c: 260}, emission: 1}
    - {name: gas, bus: 1, maxMw: 12, cost: {b: 50, c: 20}, emission: 0.4}
followers:
  - {name: town, buses: [1], baseLoadMw: 10, curtailShare: 0.4, curtailCost: 60, comfort: {value: 200, curtailWeight: 1}}
market: {scheme: fixed, tariff: 60, carbon: {prices: [100]}}
