name: counts
step: 1w
model: graph
horizon: 2
quantiles: [0.1, 0.5, 0.9]
columns: {time: time, series: series, value: value}
values: {min: 0}
covariates: [visits]
series: series.csv
population: population
groups: {by: region}
hierarchy: {by: region}
audit: {window: 4, every: 1, min-group-size: 3}
alerts: {thresholds: {high: {above: 90, probability: 0.5}}}
training: {budget: 20, every: never}
tft: {hidden: 4, heads: 2}
fairfor: {groups: 2, embedding: 2, hidden: 4, neighbours: 2}
