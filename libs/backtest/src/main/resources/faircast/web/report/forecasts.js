// One series at a time: its fan chart, and what the model has learned about it.

import { fanChart } from "../charts/fan.js";
import { el, facts, note, slider } from "../page/dom.js";
import { count, known, number, percent, ratio, signed, time } from "../page/format.js";
import { graphCard, rulesCard } from "./learned.js";

const MOST_OPTIONS = 5000;
const FEW_STEPS = 80;
const FULL_WIDTH = 1000;

export function forecastsSection(view) {
  const { bulk, model, choice } = view;
  const { origins, byOrigin } = model.bulk.fans;
  if (origins.length === 0) {
    return false;
  }
  const figures = new Map(model.bulk.series.map((one) => [one.series, one]));
  const labelOf = new Map(bulk.steps.map((step, index) => [step, bulk.labels[index]]));
  const [details, plot, rules] = [el("div"), el("div"), el("div")];
  const graph = graphCard(view);
  const picker = seriesPicker(view);

  const drawFan = () => plot.replaceChildren(seriesFan(view, byOrigin, origins));
  view.showSeries = () => {
    const series = bulk.series[choice.series];
    picker.select(choice.series);
    details.replaceChildren(seriesFacts(figures.get(series.id), model.report));
    rules.replaceChildren(rulesCard(view) || "");
    rules.hidden = !model.rules;
    graph?.showSeries(series.id);
    drawFan();
  };
  if (!origins.includes(choice.origin)) {
    choice.origin = origins[Math.floor((origins.length - 1) / 2)];
  }
  const times = origins.map((origin) => time(labelOf.get(origin)));
  const originSlider = slider("Origin", times, origins.indexOf(choice.origin), (index) => {
    choice.origin = origins[index];
    drawFan();
  });
  view.showSeries();

  const sampled =
    origins.length < model.origins &&
    note(`The chart has ${origins.length} of the ${count(model.origins, "origin")}; the figures count them all.`);
  const controls = el("div", { class: "controls" }, picker.controls, originSlider);
  return [el("div", { class: "card" }, controls, plot, details, sampled), rules, graph?.element];
}

/** A menu of series, and a box that narrows it. */
function seriesPicker(view) {
  const names = view.bulk.series.map(({ id, name }) => (name ? `${id} · ${name}` : id));
  const select = el("select", { change: () => view.pickSeries(Number(select.value)) });
  const search = el("input", { type: "search", placeholder: "Part of a name" });
  const title = el("span");
  const list = (indexes) => {
    select.replaceChildren(...indexes.slice(0, MOST_OPTIONS).map((index) => new Option(names[index], index)));
    title.textContent = search.value ? `Series (${indexes.length} found)` : "Series";
  };
  const everyone = names.map((name, index) => index);
  search.addEventListener("input", () => {
    const wanted = search.value.trim().toLowerCase();
    const found = everyone.filter((index) => names[index].toLowerCase().includes(wanted));
    list(found);
    if (found.length > 0) {
      view.pickSeries(found.includes(view.choice.series) ? view.choice.series : found[0]);
    }
  });
  list(everyone);
  return {
    controls: [
      names.length > 12 && el("label", { class: "control" }, el("span", {}, "Find"), search),
      el("label", { class: "control wide", id: "series" }, title, select),
    ],
    select: (index) => {
      select.value = index;
      if (select.selectedIndex < 0) {
        search.value = "";
        list(everyone.slice(Math.max(0, Math.min(index, everyone.length - MOST_OPTIONS))));
        select.value = index;
      }
    },
  };
}

function seriesFan({ bulk, model, choice }, byOrigin, origins) {
  const series = bulk.series[choice.series];
  const forecasts = origins.map((origin, index) => {
    const values = byOrigin[index][choice.series] ?? [];
    const meansFrom = values.length - values.length / (model.bulk.fans.levels.length + 1);
    return { origin, quantiles: values.slice(0, meansFrom), means: values.slice(meansFrom) };
  });
  const forecast = forecasts[origins.indexOf(choice.origin)];
  const [from, to] = placesAround(bulk.steps, choice.origin, model.bulk.fans.horizon);
  const plot = fanChart({
    label: `The forecast of ${series.id}`,
    firstStep: bulk.steps[from],
    labels: bulk.labels.slice(from, to),
    actual: series.values.slice(from, to),
    levels: model.bulk.fans.levels,
    forecast,
    others: forecasts.filter((other) => other !== forecast),
    findings: series.findings,
  });
  return el("div", {}, plot, forecast.quantiles.length === 0 && note("It has no forecast from this origin."));
}

/** The consecutive steps to draw around an origin, as a range of places: all of them where there are few. */
function placesAround(steps, origin, horizon) {
  const at = steps.indexOf(origin);
  const room = Math.min(1, innerWidth / FULL_WIDTH);
  const few = steps.length <= room * FEW_STEPS;
  const reach = (direction, most) => {
    let distance = 0;
    while (distance < most && steps[at + direction * (distance + 1)] === origin + direction * (distance + 1)) {
      distance++;
    }
    return distance;
  };
  const before = reach(-1, few ? FEW_STEPS : Math.round(room * Math.max(36, 3 * horizon)));
  const after = reach(1, few ? FEW_STEPS : horizon);
  return [at - before, at + after + 1];
}

function seriesFacts(figures, report) {
  if (!figures) {
    return note("It has no scores: it is an aggregate, or none of its forecasts met an outcome.");
  }
  const promised = report.grouping.intervalLevel;
  return facts([
    ["Group", figures.group ?? "–"],
    ["MAE", number(figures.mae)],
    ["WIS", number(figures.wis)],
    ["Error over the last value's", ratio(figures.skill)],
    ["Bias", signed(figures.bias)],
    ...(known(promised) ? [[`${percent(promised)} interval`, `held ${percent(figures.coverage)}`]] : []),
  ]);
}
