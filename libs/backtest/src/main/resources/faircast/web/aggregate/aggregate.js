// The page of `faircast aggregate`. Its data is SweepPage.Data.

import { lineChart } from "../charts/lines.js";
import { lineStyle } from "../charts/plot.js";
import { card, el, facts, note, show, slider } from "../page/dom.js";
import { count, exact, finePercent, known, tick, time } from "../page/format.js";
import { table } from "../page/table.js";
import { clusterTree, leafCount } from "./tree.js";

const data = JSON.parse(document.getElementById("data").textContent);
const { by, attribute, maxSize } = data.hierarchy;

const ACCURACY = [
  { key: "totalMape", title: "Total", hint: "MAPE", caption: "The error of the sum of all series." },
  { key: "aggregateMape", title: "Groups", hint: "mean MAPE", caption: "The error of the sum of each group." },
  { key: "bottomWmape", title: "Series", hint: "mean WMAPE", caption: "The error of each series on its own." },
];
const FAIRNESS = [
  {
    key: "disparity",
    title: "Disparity",
    hint: "between groups",
    caption: `How far two groups' shares of ${attribute} differ, on average.`,
  },
  {
    key: "disparityWithin",
    title: "Disparity",
    hint: "within groups",
    caption: "The same for two series of one group. A grouping moves disparity; it removes none.",
  },
  {
    key: "aggregateMapeGap",
    title: "Error gap",
    hint: "between groups",
    caption: "How far two groups' MAPEs differ, on average.",
  },
  {
    key: "bottomWmapeGap",
    title: "Error gap",
    hint: "between series",
    caption: "How far two series' WMAPEs differ, on average.",
  },
];
const BASELINES = [
  { name: `By ${by}`, figures: data.standard },
  { name: "Holt per series", figures: data.holt },
  { name: "Last value", figures: data.lastValue },
];

function muRange({ muFrom, muTo }) {
  if (muTo === null) {
    return `${exact(muFrom)} and above`;
  }
  return muFrom === muTo ? exact(muFrom) : `${exact(muFrom)} to ${exact(muTo)}`;
}

function sweepCard({ key, title, hint, caption }, chosen) {
  const level = (label, value, index) => ({ label, values: data.fair.map(() => value), ...lineStyle(index + 1) });
  const baselines = BASELINES.map((baseline, index) => level(baseline.name, baseline.figures[key], index));
  const ungrouped = key.startsWith("disparity")
    ? [{ ...level("Between all series", data.seriesDisparity, 1), colour: "muted" }]
    : [];
  const levels = [...baselines, ...ungrouped].filter((line) => known(line.values[0]));
  const heading = `${title}, ${hint}`;
  const plot = lineChart({
    label: `${heading} against mu`,
    titles: data.fair.map((fair) => `mu ${muRange(fair)}`),
    lines: [
      { label: "Fair", values: data.fair.map((fair) => fair.figures[key]), ...lineStyle(0) },
      ...levels.map((line) => ({ ...line, width: 1.5, dots: false })),
    ],
    format: finePercent,
    yFormat: (share) => `${tick(100 * share)}%`,
    xTicks: (places) => places.map((place) => (data.fair[place] ? tick(data.fair[place].muFrom) : "")),
    xSpace: 44,
    xTitle: "mu, one place for each grouping",
    height: 200,
    marker: chosen,
    onPick: (index) => muSlider.pick(index),
  });
  return card(heading, caption, plot);
}

function modelsCard(fair) {
  const columns = [
    { title: "Model", value: (row) => row.name },
    ...[...ACCURACY, ...FAIRNESS].map(({ key, title, hint }) => ({
      title,
      hint,
      value: (row) => row.figures[key],
      format: finePercent,
    })),
  ];
  const rows = [{ name: `Fair, mu ${muRange(fair)}`, figures: fair.figures }, ...BASELINES];
  const disparities = data.fair.map((one) => one.figures.disparity).filter(known);
  const range = `${finePercent(Math.min(...disparities))} to ${finePercent(Math.max(...disparities))}`;
  const warning = `The choice of mu alone moves the disparity between groups from ${range}. Quote that range, not one point.`;
  return card(
    "Error and disparity at this mu",
    `The first two models forecast each group whole, and split that by its members' past proportions. Lower is better throughout.`,
    table("The models side by side", columns, rows),
    disparities.length > 1 && note(warning),
  );
}

function groupCards(fair) {
  const reading = `The dot is the share of ${attribute} in ${time(data.lastOrigin)}, and the line is the share overall.`;
  const setting = `hierarchy: {by: ${by}, attribute: ${attribute}, aggregation: fair, mu: ${fair.muFrom}, max-size: ${maxSize}}`;
  const parentOf = (node) => data.series[node.members[0]].parent?.slice(by.length + 1) ?? `No ${by}`;
  return [
    card(
      `Fair, mu ${muRange(fair)}: ${count(leafCount(fair.tree), "group")}`,
      `Groups are listed in the order in which they split off; open one to see its members. ${reading}`,
      clusterTree(data, [fair.tree], (node) => `Group ${node.number}`),
      note("To forecast this way, set ", el("code", {}, "model: top-down"), " and ", el("code", {}, setting)),
    ),
    card(
      `By ${by}: ${count(data.standardGroups.length, "group")}`,
      "The standard grouping.",
      clusterTree(data, data.standardGroups, parentOf),
    ),
  ];
}

function showMu(chosen) {
  const plots = () => [...document.querySelectorAll(".plot")];
  const focused = plots().indexOf(document.activeElement);
  show("models", modelsCard(data.fair[chosen]));
  show(
    "accuracy",
    ACCURACY.map((measure) => sweepCard(measure, chosen)),
  );
  show(
    "fairness",
    FAIRNESS.map((measure) => sweepCard(measure, chosen)),
  );
  show("groups", groupCards(data.fair[chosen]));
  plots()[focused]?.focus({ preventScroll: true });
}

const startAt = data.fair.findLastIndex((fair) => fair.muFrom <= data.hierarchy.mu);
const muSlider = slider("mu", data.fair.map(muRange), startAt, showMu);
const origins = [...new Set([data.firstOrigin, data.lastOrigin])].map(time);

show("title", data.panel);
show(
  "scope",
  note(
    `Fair aggregation groups series that move alike. The larger mu is, the more it also asks for a like share of ${attribute}.`,
  ),
  facts([
    ["Series", exact(data.series.length)],
    [origins.length === 1 ? "Origin" : "Origins", origins.join(" to ")],
    ["Horizon", count(data.horizon, "step")],
    ["Largest group", count(maxSize, "series", "series")],
    ["Groupings", exact(data.fair.length)],
    ["Last change at mu", exact(data.fair.at(-1).muFrom)],
  ]),
  data.notes.length > 0 &&
    el(
      "div",
      {},
      data.notes.map((text) => note(text)),
    ),
);
show("mu", muSlider);
for (const id of ["mu", "accuracy", "fairness"]) {
  // With one grouping there is nothing to pick or to plot.
  document.getElementById(id).parentElement.hidden = data.fair.length === 1;
}
show(
  "footer",
  note(`Made by Faircast (${data.release}). groupings.csv and figures.csv, beside this page, have every grouping.`),
);
showMu(startAt);
