# The test class GeneratorOwner gives this follower a generator. The line has next to no losses.
periods: 2
network: {case: two.m}
leader:
  generators:
    - {name: gas, bus: 1, maxMw: 20, minMvar: -5, maxMvar: 5, cost: {b: 80}, emission: 0.5, schedule: '11'}
followers:
  - {name: owner, buses: [2], baseLoadMw: 10, shiftWindowHours: 777}
market: {scheme: tariff, tariff: [70, 90], carbon: {prices: [40]}}
