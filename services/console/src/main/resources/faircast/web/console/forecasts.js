// A panel's series: a list to search, the chosen one's fan chart, and its neighbours on a map.

import { fanChart } from "../charts/fan.js";
import { estimateMark, scaleBetween } from "../charts/marks.js";
import { badge, card, el, facts, note } from "../page/dom.js";
import { count, exact, known, number, percent, signed, time } from "../page/format.js";
import { table } from "../page/table.js";
import { called } from "../verdicts/judge.js";
import { address, get, panelPath } from "./api.js";
import { changeMap } from "./map.js";
import { choiceMenu, emptyCard, pager, panelLink } from "./parts.js";
import { originPicker } from "./past.js";
import { STALE, staleBadge } from "./waiting.js";
import { span } from "./words.js";

const ROWS = 12;
const MOST_PLACES = 3000;
const TYPING_MS = 150;
const NARROW = matchMedia("(max-width: 56rem)");
const ORDERS = [
  ["change", "Largest change"],
  ["rise", "Largest rise"],
  ["fall", "Largest fall"],
  ["stale", "Stale first"],
  ["id", "Id"],
];

export function forecastsTab(view, name) {
  const filter = () => ({ q: view.query.q, order: view.query.order ?? ORDERS[0][0] });
  const list = () => get(panelPath(name, "series"), { ...filter(), offset: view.query.offset, limit: ROWS });

  // Until the reader picks a series the list's first is shown, and it stays while the list reorders itself.
  const first = {};
  const chosenId = async () => {
    const key = JSON.stringify(filter());
    if (view.query.series === undefined && (first.key !== key || first.id === undefined)) {
      Object.assign(first, { id: (await list()).items[0]?.series ?? first.id, key });
    }
    return view.query.series ?? first.id;
  };
  const chosen = async () => {
    const [{ horizon, step }, series] = await Promise.all([get(panelPath(name)), chosenId()]);
    const steps = Math.max(NARROW.matches ? 16 : 30, (NARROW.matches ? 3 : 6) * horizon);
    const detailAt = (at) => get(panelPath(name, "detail"), { series, steps, at });
    const now = series === undefined ? null : await detailAt("");
    const at = now && view.query.at;
    // A time that is too early is no reason to lose the controls.
    const then = at ? await detailAt(at).catch((error) => (error.status < 500 ? { mistake: error.message } : Promise.reject(error))) : now;
    return { name, step, detail: then?.mistake ? now : then, isPast: Boolean(at) && !then.mistake, mistake: then?.mistake };
  };
  const listed = async () => ({
    page: await list(),
    id: await chosenId(),
    panel: await get(panelPath(name)).then(({ horizon, step }) => ({ horizon, step })),
  });
  const located = async () => ({
    ...(await chosen()),
    places: await get(panelPath(name, "places"), { limit: MOST_PLACES }),
  });

  const chart = el("div", { class: "stack series" }, originPicker(view, name, chosen), view.region(chosen, seriesCard));
  const pick = (series) => {
    location.hash = view.link({ series });
    chart.scrollIntoView({ block: "nearest" });
  };
  const finder = el(
    "div",
    { class: "card finder" },
    el("div", { class: "controls" }, searchBox(view), choiceMenu(view, "Order", "order", ORDERS)),
    view.region(listed, (data) => seriesList(view, name, data, pick)),
  );
  return el(
    "div",
    { class: "explorer" },
    finder,
    chart,
    view.region(located, (data) => surroundings(view, data, pick), "around"),
  );
}

function searchBox(view) {
  let timer;
  const input = el("input", { type: "search", name: "q", placeholder: "Id or name", value: view.query.q });
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => input.isConnected && view.choose({ q: input.value, offset: "", series: "" }), TYPING_MS);
  });
  return el("label", { class: "control" }, el("span", {}, "Find a series"), input);
}

function pickLink(view, row, pick, isChosen) {
  const click = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      pick(row.series);
    }
  };
  const link = el(
    "a",
    { href: view.link({ series: row.series }), "aria-current": isChosen && "true", click },
    row.series,
  );
  const about = row.name ?? (row.group && called(row.group));
  return [
    link,
    row.firing > 0 && el("span", { class: "firing", role: "img", "aria-label": "has an alert" }, "▲"),
    row.stale === "no-reading" && [" ", staleBadge(row.stale)],
    about && el("small", {}, about),
  ];
}

function seriesList(view, name, { page, id, panel }, pick) {
  if (page.total === 0) {
    return note(view.query.q ? "No series matches." : "No series has been declared or seen.");
  }
  const columns = [
    { title: "Series", cell: (row) => pickLink(view, row, pick, row.series === id) },
    { title: "Latest", kind: "numeric", cell: (row) => number(row.value) },
    {
      title: `In ${span(panel.horizon, panel.step)}`,
      kind: "numeric",
      cell: (row) => [number(row.median), known(row.change) && el("small", {}, signed(row.change))],
    },
  ];
  const csv = address(`api/${panelPath(name, "forecasts.csv")}`, { q: view.query.q, marks: true, means: true });
  return [
    table("Series", columns, page.items, { limit: ROWS }),
    pager(view, page),
    el(
      "a",
      { class: "download", href: csv },
      `Download ${page.total === 1 ? "its forecast" : "these forecasts"} as CSV`,
    ),
  ];
}

function seriesCard({ name, step, detail, isPast, mistake }) {
  if (!detail) {
    return emptyCard("No series to show", "A series has a forecast from the first step at which it has a value.");
  }
  const { summary, forecast, past, attributes, nowcast } = detail;
  const origin = forecast ? past.times.indexOf(forecast.origin) : -1;
  const alerts =
    summary.firing > 0 &&
    el(
      "a",
      { href: panelLink(name, "alerts", { series: summary.series }) },
      badge("warn", count(summary.firing, "alert")),
    );
  const described = Object.entries(attributes).filter(([key]) => key !== "name");
  return el(
    "div",
    { class: "card" },
    el(
      "div",
      { class: "heading" },
      el("h2", {}, summary.series),
      summary.name && note(summary.name),
      isPast && badge("plain", "Past forecast"),
      staleBadge(forecast?.stale),
      !isPast && alerts,
    ),
    mistake && el("p", { class: "notice" }, `Showing the newest forecast, since ${mistake}.`),
    forecast?.stale && !isPast && el("p", { class: "notice" }, `${STALE[forecast.stale]}, so this forecast is not a current one.`),
    forecast ? forecastFacts(detail, step, origin) : note(noForecast(summary, isPast)),
    (origin >= 0 || past.values.some(known)) && fan(detail, origin),
    forecast && origin < 0 && note("Its newest forecast is older than the steps that are shown."),
    forecast &&
      el("details", { class: "trial" }, el("summary", {}, "The forecast as a table"), quantileTable(forecast, isPast && past.values.slice(origin + 1))),
    nowcast && el("details", { class: "trial" }, el("summary", {}, "The nowcast as a table"), nowcastTable(nowcast)),
    described.length > 0 && el("div", { class: "attributes" }, facts(described)),
  );
}

function noForecast({ lastReading }, isPast) {
  if (isPast) {
    return "It had no forecast then.";
  }
  return lastReading ? `It has no forecast. Its last reading is of ${time(lastReading)}.` : "It has no forecast: it has had no value lately.";
}

/** The places of the levels that have a mirror image about the median. */
function pairedLevels(levels) {
  return [...levels.keys()].filter((at) => levels.some((other) => Math.abs(other + levels[at] - 1) < 1e-9));
}

/** The places of the ends of the interval that is nearest to 80%. */
function usualInterval(levels) {
  const paired = pairedLevels(levels);
  const low = paired.reduce((best, at) => (Math.abs(levels[at] - 0.1) < Math.abs(levels[best] - 0.1) ? at : best));
  return [low, paired.at(-1 - paired.indexOf(low))];
}

function forecastFacts({ summary, forecast, past }, step, origin) {
  const { levels, quantiles, means, model, modelVersion, revision } = forecast;
  const [low, high] = usualInterval(levels);
  const last = quantiles.at(-1);
  const value = past.values.slice(0, origin + 1).findLast(known) ?? summary.value;
  const outcome = origin < 0 ? null : past.values[origin + quantiles.length];
  return facts([
    ["Last reading", forecast.lastReading ? `${number(value)}, ${time(forecast.lastReading)}` : number(value)],
    [`Median in ${span(quantiles.length, step)}`, number(last[levels.indexOf(0.5)])],
    ...(means.length > 0 ? [["Mean", number(means.at(-1))]] : []),
    ...(known(outcome) ? [["What happened", number(outcome)]] : []),
    ...(low < high
      ? [[`${percent(levels[high] - levels[low])} interval`, `${number(last[low])} to ${number(last[high])}`]]
      : []),
    ["Origin", `${time(forecast.origin)}${revision > 0 ? `, revision ${revision}` : ""}`],
    ["Model", modelText(model, modelVersion)],
  ]);
}

function fan({ summary, past, forecast, findings, nowcast }, origin) {
  const ahead = origin < 0 ? [] : forecast.times.slice(past.times.length - 1 - origin);
  const paired = origin < 0 ? [] : pairedLevels(forecast.levels);
  const shown = (row, index) => paired.map((at) => (forecast.absentHorizons.includes(index + 1) ? null : row[at]));
  const quantiles = origin < 0 ? [] : forecast.quantiles.flatMap(shown);
  const occurring = (mean, index) => (forecast.absentHorizons.includes(index + 1) ? null : mean);
  const means = origin < 0 ? [] : forecast.means.map(occurring);
  return fanChart({
    label: `The forecast of ${summary.series}`,
    firstStep: past.firstStep,
    labels: [...past.times, ...ahead],
    actual: [...past.values, ...ahead.map(() => null)],
    levels: paired.map((at) => forecast.levels[at]),
    forecast: { origin: past.firstStep + origin, quantiles, means },
    findings,
    nowcasts: nowcast ? whiskersOf(nowcast) : [],
  });
}

function whiskersOf({ levels, steps }) {
  const [low, high] = usualInterval(levels);
  const median = levels.indexOf(0.5);
  const interval = `${percent(levels[high] - levels[low])} interval`;
  return steps
    .map(({ step, quantiles }) => ({ step, interval, low: quantiles[low], median: quantiles[median], high: quantiles[high] }))
    .filter((whisker, at) => whisker.low !== steps[at].reported || whisker.high !== steps[at].reported);
}

function levelColumns(levels, quantilesOf) {
  return levels.map((level, index) => ({
    title: level === 0.5 ? "Median" : `q${level}`,
    kind: "numeric",
    cell: (row) => number(quantilesOf(row)[index]),
  }));
}

function nowcastTable({ levels, weight, steps }) {
  const columns = [
    { title: "Time", kind: "unbroken", cell: (one) => time(one.time) },
    { title: "Reported", kind: "numeric", cell: (one) => number(one.reported) },
    ...levelColumns(levels, (one) => one.quantiles),
  ];
  return [
    note(`What these values will come to once they are revised. The forecast gives it ${percent(weight)} of the weight.`),
    table("The nowcast's quantiles", columns, steps.toReversed()),
  ];
}

function quantileTable({ times, levels, quantiles, means, absentHorizons }, outcomes) {
  const columns = [
    { title: "Time", kind: "unbroken", cell: (at) => time(times[at]) },
    ...(outcomes ? [{ title: "What happened", kind: "numeric", cell: (at) => number(outcomes[at]) }] : []),
    ...levelColumns(levels, (at) => quantiles[at]),
    ...(means.length > 0 ? [{ title: "Mean", kind: "numeric", cell: (at) => number(means[at]) }] : []),
  ];
  const occurring = [...times.keys()].filter((at) => !absentHorizons.includes(at + 1));
  return table("The forecast's quantiles", columns, occurring);
}

function surroundings(view, { detail, places }, pick) {
  if (!detail) {
    return false;
  }
  const sample = places.total > places.items.length ? ` It has an even sample of the ${exact(places.total)}.` : "";
  return [
    places.total > 1 &&
      card(
        "Map",
        `Each series' forecast change by the last horizon. Pick one to see it.${sample}`,
        changeMap(places.items, detail, pick),
      ),
    neighboursCard(view, detail, pick),
  ];
}

function neighboursCard(view, { learned, declared }, pick) {
  const scale = scaleBetween(0, Math.max(0, ...learned.map(({ weight }) => weight)));
  const link = (row) => pickLink(view, row, pick, false);
  const columns = [
    { title: "Series", kind: "unbroken", cell: ({ neighbour }) => link(neighbour) },
    { title: "Weight", kind: "numeric", cell: ({ weight }) => percent(weight) },
    {
      title: el("span", { class: "unseen" }, "Weight as a bar"),
      kind: "marks",
      cell: ({ weight }) => estimateMark(scale, { value: weight, low: 0, high: weight, tone: "good" }),
    },
    { title: "Change", kind: "numeric", cell: ({ neighbour }) => signed(neighbour.change) },
  ];
  const linked = declared.map((row) => el("li", {}, link(row)));
  return card(
    "Learned neighbours",
    learned.length > 0
      ? "The series that count most in this one's forecast."
      : "None: no trained model links it to other series.",
    learned.length > 0 && table("Learned neighbours", columns, learned, { limit: 5 }),
    linked.length > 0 && [el("h4", { class: "eyebrow" }, "Declared as linked"), el("ul", { class: "linked" }, linked)],
  );
}

/** The version is that of the first trained model, which is named if there are several. */
function modelText(model, version) {
  const [, first, second] = model.split("+");
  return version > 0 ? `${model}, ${second ? `${first} ` : ""}version ${version}` : model;
}
