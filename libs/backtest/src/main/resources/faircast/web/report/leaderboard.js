// An audit's ranking. Its data is a Ranking: the relative figures are pairwise, and the rest are each model's own.

import { estimateMark, scaleBetween } from "../charts/marks.js";
import { badge, card, el, facts, foldedCard, note } from "../page/dom.js";
import { count, exact, known, number, percent, ratio } from "../page/format.js";
import { table } from "../page/table.js";
import { absences, figureColumn } from "../verdicts/judge.js";

const MOST_MODELS_SHOWN = 60;
const MOST_FILES_UNFOLDED = 5;
const WIDEST_RATIO = 3;
const WIS_PARTS = [
  ["Dispersion", "wide intervals", "dispersion"],
  ["Overprediction", "too high", "overprediction"],
  ["Underprediction", "too low", "underprediction"],
];

export function leaderboardSection(view) {
  const { ranking, invalid } = view.data;
  return (
    ranking?.standings.length > 1 && [
      standingsCard(view),
      invalid.length > 0 && invalidCard(invalid),
      partsCard(view),
      ranking.basis.groups.length > 1 && byGroupCard(view),
    ]
  );
}

/** What the ranking has to say of a model that is audited alone. */
export function loneScoreSection({ data: { ranking, invalid } }) {
  if (ranking?.standings.length !== 1) {
    return false;
  }
  const [own] = ranking.standings;
  const figures = facts([
    ["Forecasts", exact(own.forecasts)],
    ["WIS", number(own.wis)],
    ...WIS_PARTS.map(([title, , key]) => [title, number(own[key])]),
    ["WIS of log(x + 1)", number(own.logWis)],
    ["50% coverage", percent(own.coverage50)],
    ["95% coverage", percent(own.coverage95)],
  ]);
  const notes = [
    absences([own.dispersion, own.coverage50, own.coverage95]),
    ranking.basis.notes.map((text) => note(text)),
  ];
  return [
    card("The weighted interval score, and its three parts", "", figures, notes),
    invalid.length > 0 && invalidCard(invalid),
  ];
}

function yardstick({ baseline }) {
  return baseline ?? "the geometric mean of all the models";
}

/** The rank and the name stay in view while the table scrolls sideways. */
function standingColumn({ data, model, pickModel }) {
  const { standings, basis } = data.ranking;
  const cell = (row) =>
    el(
      "div",
      { class: "standing" },
      el("span", { class: "rank" }, row.rank ?? "–"),
      el(
        "span",
        {},
        el(
          "button",
          {
            type: "button",
            class: "link",
            "aria-current": row.model === model.name && "true",
            click: () => pickModel(row.model),
          },
          breakable(row.model),
        ),
        row.model === basis.baseline && badge("plain", "Baseline"),
        row.few && badge("warn", "Few"),
      ),
    );
  return { title: "Model", value: (row) => standings.indexOf(row), cell };
}

/** Hubs join the words of a name with underscores, where a line would not break. */
function breakable(name) {
  return name.split(/(?<=_)/).map((part) => [part, el("wbr")]);
}

/** A column of figures, each with a smaller line under it. */
function withDetail(column, detailOf) {
  return { ...column, cell: (row) => [column.cell(row), known(column.value(row)) && el("small", {}, detailOf(row))] };
}

function standingsCard(view) {
  const { standings, basis } = view.data.ranking;
  const columns = [
    standingColumn(view),
    figureColumn("Relative WIS", "", (row) => row.relativeWis, ratio),
    markColumn(standings),
    figureColumn("Log scale", "", (row) => row.relativeLogWis, ratio),
    worstGroupColumn(),
    figureColumn("Gap", "worst ÷ best", (row) => row.groupGap, ratio),
    withDetail(
      figureColumn("Forecasts", `of ${exact(basis.forecasts)}`, (row) => row.forecasts, exact),
      (row) => percent(row.share),
    ),
    figureColumn("WIS", "its own", (row) => row.wis, number),
    figureColumn("50%", "coverage", (row) => row.coverage50, percent),
    figureColumn("95%", "coverage", (row) => row.coverage95, percent),
  ];
  const title = basis.target ? `Ranked on ${basis.target}` : "Ranked by weighted interval score";
  const method = `Each pair of models is compared on the forecasts that both made. Below 1× is better than ${yardstick(basis)}.`;
  const caveats = [
    !basis.sameForecasts && "The models did not all make the same forecasts, so only the relative figures compare.",
    standings.some((row) => row.few) && "“Few” marks a model that made under half of them.",
    "The log scale is that of log(x + 1), on which large series do not dominate.",
    groupsInWords(basis),
    "A model's worst group is the one in which its relative WIS is highest.",
  ];
  return card(
    title,
    `${method} Pick a name to see that model in the sections below.`,
    el("div", { class: "leaderboard" }, table("The ranking", columns, standings, { limit: MOST_MODELS_SHOWN })),
    note(caveats.filter(Boolean).join(" ")),
    absences(standings.flatMap((row) => [row.relativeWis, row.coverage50, row.coverage95, row.groupGap])),
    basis.notes.map((text) => note(text)),
  );
}

function groupsInWords({ groupBasis }) {
  return groupBasis === "size"
    ? "No groups are declared, so the series are put in thirds by the size of their outcomes."
    : "The groups are the panel's.";
}

function markColumn(standings) {
  const values = standings.map((row) => row.relativeWis).filter((value) => known(value) && value > 0);
  const least = Math.max(1 / WIDEST_RATIO, Math.min(1, ...values));
  const most = Math.min(WIDEST_RATIO, Math.max(1, ...values));
  const scale = scaleBetween(least / 1.1, most * 1.1, Math.log);
  const cell = ({ relativeWis: value }) =>
    known(value) &&
    estimateMark(scale, {
      value,
      low: Math.min(1, value),
      high: Math.max(1, value),
      target: 1,
      tone: value > 1 ? "warn" : "good",
    });
  return { title: "Better ↔ worse", kind: "marks unbroken", cell };
}

/** A ratio says nothing of how large the error is, so the group's own WIS stands under it. */
function worstGroupColumn() {
  const cell = ({ worstGroup: group, groupGap }) =>
    group
      ? [`${group.name} ${ratio(group.relativeWis)}`, el("small", {}, `its WIS ${number(group.wis)}`)]
      : el("span", { class: "absent" }, groupGap === 1 ? "all alike" : "–");
  const value = (row) => row.worstGroup?.relativeWis;
  return { title: "Worst group", hint: "relative WIS", value, format: ratio, cell };
}

function invalidCard(invalid) {
  const columns = [
    { title: "File", value: (row) => row.file.split(/[/\\]/).at(-1) },
    {
      title: "Left out",
      value: (row) => (row.skippedForecasts ? count(row.skippedForecasts, "forecast") : "All of it"),
      kind: "unbroken",
    },
    { title: "Why", value: (row) => row.reason, kind: "prose" },
  ];
  const title = count(invalid.length, "invalid submission");
  const content = [
    note("What is left out counts as not made. It takes nothing from the other models."),
    el("div", { class: "invalid" }, table("Invalid submissions", columns, invalid)),
  ];
  return invalid.length > MOST_FILES_UNFOLDED ? foldedCard(title, content) : card(title, "", content);
}

function partsCard(view) {
  const { standings } = view.data.ranking;
  const part = ([title, hint, key]) =>
    withDetail(
      figureColumn(title, hint, (row) => row[key], number),
      (row) => percent(row[key] / row.wis),
    );
  const columns = [
    standingColumn(view),
    figureColumn("WIS", "its own", (row) => row.wis, number),
    ...WIS_PARTS.map(part),
  ];
  return foldedCard(
    "The three parts of each model's WIS",
    note("They add up to its mean WIS, over its own forecasts."),
    el("div", { class: "leaderboard" }, table("The parts of WIS", columns, standings, { limit: MOST_MODELS_SHOWN })),
    absences(standings.map((row) => row.dispersion)),
  );
}

function byGroupCard(view) {
  const { standings, basis } = view.data.ranking;
  const groupColumnAt = ({ name, size, judged }, index) => {
    const hint = count(size, "series", "series") + (judged ? "" : ", too few to judge");
    const column = figureColumn(name, hint, (row) => row.groups[index].relativeWis, ratio);
    const own = ({ wis, coverage95 }) =>
      known(wis) && el("small", {}, `WIS ${number(wis)}`, known(coverage95) && ` · ${percent(coverage95)}`);
    return { ...column, cell: (row) => [column.cell(row), own(row.groups[index])] };
  };
  const columns = [standingColumn(view), ...basis.groups.map(groupColumnAt)];
  return foldedCard(
    "Each model in each group",
    note(
      `WIS relative to ${yardstick(basis)} within the group, over the model's own WIS and 95% coverage there. ${groupsInWords(basis)}`,
    ),
    el(
      "div",
      { class: "leaderboard" },
      table("The ranking by group", columns, standings, { limit: MOST_MODELS_SHOWN }),
    ),
  );
}
