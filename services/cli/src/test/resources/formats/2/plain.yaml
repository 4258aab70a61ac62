name: plain
step: 1w
horizon: 2
columns: {time: time, series: series, value: value}
audit: {window: 4, every: 1, min-group-size: 3}
