// Models side by side. Parity can be bought by making a group worse off, so each group's own loss stands beside it.

import { card, el, note } from "../page/dom.js";
import { exact, finePercent, known, number, percent, ratio } from "../page/format.js";
import { table } from "../page/table.js";
import { called, figureColumn, lossUnit, SKILL_HINT } from "../verdicts/judge.js";
import { testsSideBySide, tradeOffCard, widestGap } from "./parity.js";

export function compareSection({ data }) {
  const { models } = data;
  if (models.length < 2) {
    return false;
  }
  const declared = models[0].report.grouping.basis !== "learned";
  return [
    overallComparison(models),
    groupComparison(models),
    declared && [tradeOffCard(models), testsSideBySide(models)],
  ];
}

function boldIfLeast(figure, others, text) {
  return el("span", { class: known(figure) && figure === Math.min(...others.filter(known)) && "best" }, text);
}

function overallComparison(models) {
  const lowIsBest = (title, hint, figureOf, format) => {
    const column = figureColumn(title, hint, ({ report }) => figureOf(report), format);
    const others = models.map(column.value);
    return { ...column, cell: (model) => boldIfLeast(column.value(model), others, column.cell(model)) };
  };
  const columns = [
    { title: "Model", value: (model) => model.name },
    lowIsBest("MAE", "", (report) => report.overall.mae, number),
    lowIsBest("RMSE", "", (report) => report.overall.rmse, number),
    lowIsBest("WIS", "", (report) => report.overall.wis, number),
    lowIsBest("Skill", SKILL_HINT, (report) => report.overall.skill, ratio),
    lowIsBest("WMAPE", "mean of series", (report) => report.evenness.meanWmape, finePercent),
    figureColumn("Coverage", "80% interval", ({ report }) => report.overall.coverage80, percent),
    lowIsBest("Worst tenth", "MAE", (report) => report.evenness.worstTenthMae, number),
    lowIsBest("Variance", "between series", (report) => report.evenness.seriesVariance, number),
    lowIsBest("Widest gap", "|1 − ratio|", widestGap, number),
  ];
  return card("Overall", "Bold marks the lowest, which is the best.", table("The models overall", columns, models));
}

function groupComparison(models) {
  const first = models[0].report;
  if (first.grouping.basis === "learned") {
    return note("Declare groups in the panel file to compare them across models. Learned groups are under Fairness.");
  }
  const groupIn = (model, { name }) => model.report.groups.find((group) => group.name === name);
  const lossColumn = (model) => {
    const column = figureColumn(model.name, "loss", (row) => groupIn(model, row)?.loss, number);
    const others = (row) => models.map((other) => groupIn(other, row)?.loss);
    return { ...column, cell: (row) => boldIfLeast(column.value(row), others(row), column.cell(row)) };
  };
  const ratioColumn = (model) => figureColumn(model.name, "ratio", (row) => groupIn(model, row)?.aer.value, ratio);
  const columns = [
    { title: "Group", value: (group) => group.name },
    { title: "Series", value: (group) => group.size, format: exact },
    ...models.map(lossColumn),
    ...models.map(ratioColumn),
  ];
  return card(
    "Each group's own loss",
    `Its loss (${lossUnit(first)}) beside its ratio to that of ${called(first.grouping.reference)}. A model can even out the ratios by serving everyone worse.`,
    table("Each group's loss under each model", columns, first.groups),
  );
}
