# Every day of 2019 in a district, 40 of them with negative prices. district-2019.yaml says which data it needs.
format: 2
scenario: district-2019.yaml
dates: {from: 2019-01-01, to: 2019-12-31}
