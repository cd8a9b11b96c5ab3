format: 1
scenario: ../run/scenario.yaml
set: {market.shapley.game: additive}
arms: {today: {}, greener: {scale.renewables: 1.2}}
sample:
  count: 2
  paths:
    market.shapley.weight: {min: 0, max: 1}
    scale.load: {mean: 1, sd: 0.05, min: 0.9}
noise:
  load: {sd: 0.05}
  wind: {sd: 0.2}
