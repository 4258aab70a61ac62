// Prints each forecast's last horizon as it is issued:  node forecasts.js PANEL

import { consume } from "./cluster.js";

const [panel] = process.argv.slice(2);

await consume("faircast.forecasts", panel, `example-forecasts-${panel}`, (forecast) => {
  const { series, times, levels, quantiles, means } = forecast;
  const [low, median, high] = [0.1, 0.5, 0.9].map((level) => quantiles.at(-1)[levels.indexOf(level)]?.toFixed(1));
  // Means can be added up over series, and medians cannot. A forecast of release 1.0 has none.
  const mean = means?.length ? `, mean ${means.at(-1).toFixed(1)}` : "";
  console.log(`${series} at ${new Date(times.at(-1)).toISOString()}: ${median} (${low} to ${high})${mean}`);
});
