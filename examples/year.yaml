# Every day of a year of real load, wind and solar. rts-69.yaml says which data it needs.
scenario: rts-69.yaml
set: {game.method: auto}
dates: {from: 2020-01-01, to: 2020-12-31}
