// Data that has versions: the backtest as reported beside the one on final values, and how good the nowcasts were.

import { card, el, note } from "../page/dom.js";
import { count, exact, finePercent, known, number, percent, signedPercent } from "../page/format.js";
import { table } from "../page/table.js";
import { figureColumn, laterReporting, lossUnit } from "../verdicts/judge.js";

/** A line for the top of the page, on what the backtest did with the versions. */
export function versionsNote({ versions, asReported }) {
  if (!versions) {
    return false;
  }
  const span = `${count(versions.count, "version")}, from ${versions.first} to ${versions.last}`;
  return asReported
    ? note(el("b", {}, "As reported."), ` The forecasts saw ${span}, as they came, and are scored on the last.`)
    : note(
        el("b", {}, "On final data."),
        ` The data has ${span}, and this backtest saw only the last, which no forecast had at the time. --as-reported replays them.`,
      );
}

export function revisionsSection({ data, model }) {
  if (!data.asReported) {
    return false;
  }
  const final = data.asReported.onFinalData.find((one) => one.model === model.name).report;
  return [comparisonCard(model.report, final), nowcastCard(data, model.report)];
}

function comparisonCard(report, final) {
  const row = (name, figureOf, format = number) => ({ name, own: figureOf(report), other: figureOf(final), format });
  const wisAt = (horizon) => (one) => one.horizons.find((each) => each.horizon === horizon)?.accuracy.wis;
  const lossOf = (name) => (one) => one.groups.find((group) => group.name === name)?.loss;
  // Groups that were learned differ between the two runs.
  const groups = report.grouping.basis === "learned" ? [] : report.groups;
  const rows = [
    row("WIS", (one) => one.overall.wis),
    row("MAE", (one) => one.overall.mae),
    row("80% coverage", (one) => one.overall.coverage80, percent),
    ...report.horizons.map(({ horizon }) => row(`WIS, ${count(horizon, "step")} ahead`, wisAt(horizon))),
    ...groups.map(({ name }) => row(`Loss of ${name} (${lossUnit(report)})`, lossOf(name))),
  ].filter(({ own }) => known(own));
  const side = (title, key) => ({ title, kind: "numeric", cell: (one) => one.format(one[key]) });
  const columns = [
    { title: "Figure", cell: (one) => one.name },
    side("As reported", "own"),
    side("On final data", "other"),
    {
      title: "Difference",
      hint: "as reported, over final",
      kind: "numeric",
      cell: (one) => (one.format === number ? signedPercent(one.own / one.other - 1) : ""),
    },
  ];
  return card(
    "As reported, and on final data",
    "The same model, from the same origins. The difference is what a backtest on final data hides.",
    table("As reported, and on final data", columns, rows, { limit: 12 }),
  );
}

function nowcastCard({ asReported: { nowcasts }, step }, report) {
  if (nowcasts.length === 0) {
    return card("Nowcasts", "None could be scored. They begin once a value has been revised.");
  }
  const columns = [
    { title: "Age", hint: `steps of ${step}`, value: (one) => one.age, format: (age) => (age ? exact(age) : "Newest") },
    figureColumn("Reported", "of the final value", (one) => one.completeness, finePercent),
    figureColumn("WIS", "as reported", (one) => one.reportedWis, number),
    figureColumn("WIS", "of the nowcast", (one) => one.wis, number),
    figureColumn("Change", "below 0: better", (one) => one.wis / one.reportedWis - 1, signedPercent),
    figureColumn("Coverage", `of ${percent(report.grouping.intervalLevel)}`, (one) => one.coverage, percent),
    figureColumn("Scores", "", (one) => one.scored, exact),
  ];
  return card(
    "Nowcasts",
    `What the newest values would come to, against what they came to.${laterReporting(report)}`,
    table("Nowcasts, by the value's age", columns, nowcasts, { limit: 8 }),
  );
}
