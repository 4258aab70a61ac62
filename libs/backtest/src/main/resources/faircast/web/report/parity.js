// What each model's parity costs: accuracy against parity, who pays for it, and the tests side by side.

import { scatter } from "../charts/scatter.js";
import { badge, card, el, facts, foldedCard, note } from "../page/dom.js";
import { known, number, pValue, signed, signedPercent } from "../page/format.js";
import { table } from "../page/table.js";
import { called, figureColumn } from "../verdicts/judge.js";

export const groupIn = ({ report }, name) => report.groups.find((group) => group.name === name);

export function widestGap({ groups, grouping }) {
  const compared = groups.filter((group) => group.judged && group.name !== grouping.reference);
  return Math.max(...compared.map((group) => group.distance.value).filter(known));
}

function verdict({ tradeOff }) {
  if (!tradeOff) {
    return badge("plain", "The baseline");
  }
  return badge(tradeOff.levelsDown ? "warn" : "plain", tradeOff.words);
}

export function tradeOffCard(models) {
  const points = models
    .map(({ name, report }, kind) => ({ x: report.overall.wis, y: widestGap(report), kind, title: name }))
    .filter((point) => known(point.x) && known(point.y));
  const judged = models[0].report.groups.filter((group) => group.judged).slice(0, 8);
  const change = ({ name, loss }) =>
    figureColumn(name, "change in loss", (model) => groupIn(model, name)?.loss / loss - 1, signedPercent);
  const columns = [
    {
      title: "Model",
      value: (model) => model.name,
      cell: (model) => el("div", { class: "judged" }, el("span", {}, model.name), verdict(model)),
    },
    ...judged.map(change),
  ];
  const titles = { xTitle: "WIS", yTitle: "Widest gap, |1 − ratio|" };
  return (
    points.length > 0 &&
    card(
      "Accuracy against parity",
      `Down and to the left is better. The table shows who pays, against ${models[0].name}.`,
      scatter({ label: "Accuracy against parity", points, kinds: models.map((model) => model.name), titles }),
      table("Who pays", columns, models),
    )
  );
}

export function testsSideBySide(models, caveat) {
  const { groups, grouping, hardParity } = models[0].report;
  const perModel = (figureOf, format) =>
    models.map((model) => figureColumn(model.name, "", (row) => figureOf(model, row), format));
  const distances = [
    { title: "Group", value: (group) => group.name },
    ...perModel((model, group) => groupIn(model, group.name)?.distance.value, number),
  ];
  const pairIn = ({ report }, { first, second }) =>
    report.hardParity.pairs.find((pair) => pair.first === first && pair.second === second);
  const withP = (column, index) => ({
    ...column,
    cell: (row) => [column.cell(row), el("small", {}, `p ${pValue(pairIn(models[index], row)?.p)}`)],
  });
  const pairs = [
    { title: "Pair", value: (pair) => `${pair.first} − ${pair.second}` },
    ...perModel((model, pair) => pairIn(model, pair)?.difference, signed).map(withP),
  ];
  const anova = ({ name, report }) => [name, `F ${number(report.hardParity.f)}, p ${pValue(report.hardParity.p)}`];
  const others = groups.filter((group) => group.name !== grouping.reference);
  return (
    others.length > 0 &&
    foldedCard(
      "Parity tests, side by side",
      caveat && note(caveat),
      note(`Soft parity: |1 − ratio| of each group's loss to that of ${called(grouping.reference)}.`),
      table("Soft parity under each model", distances, others),
      note("Hard parity: one-way ANOVA, then the difference in loss of each pair, with Tukey-Kramer's p."),
      facts(models.map(anova)),
      hardParity.pairs.length > 0 && table("Pairs of groups under each model", pairs, hardParity.pairs),
    )
  );
}
