// Models side by side. Parity can be bought by making a group worse off, so each group's own loss stands beside it.

import { card, el, note } from "../page/dom.js";
import { exact, finePercent, known, number, percent, ratio } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { called, figureColumn, lossUnit, SKILL_HINT } from "../verdicts/judge.js";
import { groupIn, testsSideBySide, tradeOffCard, widestGap } from "./parity.js";

/** Beyond this many, models have no colour or column of their own. */
export const MOST_SIDE_BY_SIDE = 6;
const MOST_GROUP_COLUMNS = 20;

/** A caveat for wherever models' own figures stand together, or false if they made the same forecasts. */
export function unequalForecasts({ ranking }) {
  const text = "The models did not all make the same forecasts, so a lower figure may only mean easier ones.";
  return ranking?.basis.sameForecasts === false && `${text} The ranking compares them fairly.`;
}

export function compareSection({ data, menuModels }) {
  const { models } = data;
  if (models.length < 2) {
    return false;
  }
  const caveat = unequalForecasts(data);
  const areFew = models.length <= MOST_SIDE_BY_SIDE;
  if (models[0].report.grouping.basis === "learned") {
    const hint =
      "Declare groups in the panel file to compare their own losses across models. Learned groups are under Fairness.";
    return [overallComparison(menuModels, caveat), note(hint)];
  }
  return [
    overallComparison(menuModels, caveat),
    groupComparison(models, areFew ? columnPerModel(models, caveat) : rowPerModel(menuModels), caveat),
    areFew && [!caveat && tradeOffCard(models), testsSideBySide(models, caveat)],
  ];
}

function boldIfLeast(figure, others, text) {
  return el("span", { class: known(figure) && figure === Math.min(...others.filter(known)) && "best" }, text);
}

function overallComparison(models, caveat) {
  const lowIsBest = (title, hint, figureOf, format) => {
    const column = figureColumn(title, hint, ({ report }) => figureOf(report), format);
    const others = caveat ? [] : models.map(column.value);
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
  ];
  // Groups that are learned from unequal forecasts are not the same groups.
  if (!caveat || models[0].report.grouping.basis !== "learned") {
    columns.push(lowIsBest("Widest gap", "|1 − ratio|", widestGap, number));
  }
  return card(
    "Overall",
    caveat || "Bold marks the lowest, which is the best.",
    table("The models overall", columns, models),
  );
}

/** Every group that some model is scored on. */
function groupsOf(models) {
  const all = sortedBy(
    models.flatMap((model) => model.report.groups),
    (group) => group.size,
    -1,
  );
  return all.filter((group) => group === all.find(({ name }) => name === group.name));
}

function groupComparison(models, figures, caveat) {
  const first = models[0].report;
  const caption = `Its loss (${lossUnit(first)}) beside its ratio to that of ${called(first.grouping.reference)}. A model can even out the ratios by serving everyone worse.`;
  return card("Each group's own loss", [caption, caveat].filter(Boolean).join(" "), figures);
}

function columnPerModel(models, caveat) {
  const lossColumn = (model) => {
    const column = figureColumn(model.name, "loss", (row) => groupIn(model, row.name)?.loss, number);
    const others = (row) => (caveat ? [] : models.map((other) => groupIn(other, row.name)?.loss));
    return { ...column, cell: (row) => boldIfLeast(column.value(row), others(row), column.cell(row)) };
  };
  const ratioColumn = (model) => figureColumn(model.name, "ratio", (row) => groupIn(model, row.name)?.aer.value, ratio);
  const columns = [
    { title: "Group", value: (group) => group.name },
    { title: "Series", value: (group) => group.size, format: exact },
    ...models.map(lossColumn),
    ...models.map(ratioColumn),
  ];
  return table("Each group's loss under each model", columns, groupsOf(models));
}

function rowPerModel(models) {
  const lossColumn = (group) => {
    const column = figureColumn(group.name, "loss, and ratio", (model) => groupIn(model, group.name)?.loss, number);
    const cell = (model) => [column.cell(model), el("small", {}, ratio(groupIn(model, group.name)?.aer.value))];
    return { ...column, cell };
  };
  const groups = groupsOf(models);
  const columns = [
    { title: "Model", value: (model) => model.name },
    ...groups.slice(0, MOST_GROUP_COLUMNS).map(lossColumn),
  ];
  return [
    table("Each model's loss in each group", columns, models),
    groups.length > MOST_GROUP_COLUMNS &&
      note(`These are the largest ${MOST_GROUP_COLUMNS} of ${groups.length} groups.`),
  ];
}
