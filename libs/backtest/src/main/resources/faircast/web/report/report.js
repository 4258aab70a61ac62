// The page of `faircast backtest` and `faircast audit`. Its data is ReportPage.Data.

import { el, facts, menu, note, show } from "../page/dom.js";
import { count, exact, time } from "../page/format.js";
import { sortedBy } from "../page/table.js";
import { groupingsOf, groupingTitle, inGrouping } from "../verdicts/groupings.js";
import { accuracySection } from "./accuracy.js";
import { compareSection } from "./compare.js";
import { alertsSection, trainingSection } from "./events.js";
import { fairnessSection } from "./fairness.js";
import { forecastsSection } from "./forecasts.js";
import { insideSection } from "./inside.js";
import { intervalsSection } from "./intervals.js";
import { leaderboardSection, loneScoreSection } from "./leaderboard.js";
import { revisionsSection } from "./revisions.js";
import { summarySection } from "./summary.js";

// A section's function gives its cards, or false to be left out.
const SECTIONS = [
  { id: "ranking", title: "Ranking", draw: leaderboardSection },
  { id: "summary", title: "At a glance", draw: summarySection },
  { id: "score", title: "Score", draw: loneScoreSection },
  { id: "models", title: "Models", draw: compareSection },
  { id: "forecasts", title: "Forecasts", draw: forecastsSection },
  { id: "accuracy", title: "Accuracy", draw: accuracySection, needsScores: true },
  { id: "revisions", title: "Revisions", draw: revisionsSection, needsScores: true },
  { id: "fairness", title: "Fairness", draw: fairnessSection, needsScores: true },
  { id: "intervals", title: "Intervals", draw: intervalsSection, needsScores: true },
  { id: "alerts", title: "Alerts", draw: alertsSection },
  { id: "inside", title: "Inside the model", draw: insideSection },
  { id: "training", title: "Training", draw: trainingSection },
];

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const data = JSON.parse(document.getElementById("data").textContent);
const bulk = await unpack(data.packed);
for (const model of data.models) {
  model.bulk = await unpack(model.packed);
}
const standingOf = new Map(data.ranking?.standings.map((standing) => [standing.model, standing]));
const named = (name) => data.models.find((model) => model.name === name);
// Best first, where there is a ranking.
const menuModels = data.ranking ? [...standingOf.keys()].map(named) : data.models;
const positions = new Map(bulk.series.map((series, index) => [series.id, index]));

/** The series of middling error, so that the first chart neither flatters nor frightens. */
function typicalSeries() {
  const byError = sortedBy(menuModels[0].bulk.series, (one) => one.mae, 1);
  return positions.get(byError[Math.floor(byError.length / 2)]?.series) ?? 0;
}

// What the reader has picked, which outlasts a change of model.
const choice = { series: typicalSeries(), origin: undefined, grouping: undefined };

/** All that a section draws from. The forecasts section sets `showSeries`. */
function viewOf(model) {
  const view = { data, bulk, positions, model, menuModels, pickModel, choice, showSeries: () => {} };
  // The whole period's report and the windows' figures, both of the chosen grouping.
  view.report = inGrouping(model.report, choice.grouping);
  view.timeline = model.bulk.timelines.find(({ grouping }) => grouping === view.report.name);
  view.groupingMenu = (section) => groupingMenu(view, section);
  view.pickSeries = (position) => {
    choice.series = position ?? choice.series;
    view.showSeries();
  };
  view.seriesLink = (id) => {
    const click = () => {
      view.pickSeries(positions.get(id));
      document.querySelector("#series select")?.focus({ preventScroll: true });
      document.getElementById("forecasts")?.scrollIntoView();
    };
    const name = bulk.series[positions.get(id)]?.name;
    return [el("button", { type: "button", class: "link", click }, id), name && el("small", {}, name)];
  };
  return view;
}

/** Each section that is about groups has this menu, and all of them follow it. */
function groupingMenu({ model, report }, section) {
  const names = groupingsOf(model.report).map(({ name }) => name);
  const own = () => document.querySelector(`#${section} .grouping select`);
  const pick = (index) => {
    const top = own().getBoundingClientRect().top;
    choice.grouping = names[index];
    showModel(model);
    // The sections above have changed in height, and the menu must stay under the reader's hand.
    scrollBy(0, own().getBoundingClientRect().top - top);
    own().focus({ preventScroll: true });
  };
  const control = menu("Grouping", names.map(groupingTitle), names.indexOf(report.name), pick);
  return names.length > 1 && el("div", { class: "controls grouping" }, control);
}

function pickModel(name) {
  const select = document.querySelector("#model select");
  if (select) {
    select.selectedIndex = menuModels.indexOf(named(name));
    showModel(named(name));
    select.focus({ preventScroll: true });
  }
  document.getElementById("summary").scrollIntoView();
}

function showModel(model) {
  const view = viewOf(model);
  const drawn = SECTIONS.filter((section) => !section.needsScores || model.report.overall.scored > 0)
    .map((section) => ({ ...section, cards: section.draw(view) }))
    .filter((section) => section.cards);
  const element = ({ id, title, cards }) =>
    el("section", { id }, el("h2", {}, title), el("div", { class: "stack" }, cards));
  // The same cards stay open, so that the page does not jump when another model is picked.
  const folds = () => [...document.querySelectorAll("#sections details")];
  const opened = folds()
    .filter((fold) => fold.open)
    .map((fold) => fold.firstChild.textContent);
  show("sections", drawn.map(element));
  folds().forEach((fold) => (fold.open ||= opened.includes(fold.firstChild.textContent)));
  show(
    "contents",
    drawn.map(({ id, title }) => el("a", { href: `#${id}` }, title)),
  );
  const origins = [...new Set([model.firstOrigin, model.lastOrigin])].filter(Boolean).map(time);
  show(
    "scope",
    facts([
      ...(standingOf.size > 1 ? [["Models", exact(standingOf.size)]] : []),
      [standingOf.size > 1 ? "Shown" : "Model", model.name],
      ["Series scored", exact(model.report.series)],
      ["Step", data.step],
      ["Horizon", count(model.bulk.fans.horizon, "step")],
      [origins.length === 1 ? "Origin" : "Origins", origins.join(" to ") || "none"],
    ]),
  );
}

const modelNames = menuModels.map(({ name }) =>
  standingOf.get(name)?.rank ? `${standingOf.get(name).rank}. ${name}` : name,
);
show("title", data.panel);
show("model", modelNames.length > 1 && menu("Model", modelNames, 0, (index) => showModel(menuModels[index])));
show("footer", note(`Made by Faircast (${data.release}). summary.json, beside this page, has its figures in full.`));
showModel(menuModels[0]);
