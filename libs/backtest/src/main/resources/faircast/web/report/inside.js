// What the model learned: the ensemble's weights, the correction of groups, FairFor's groups and representations, and
// the TFT's weights on its inputs.

import { weightMark } from "../charts/marks.js";
import { kindKey, scatter } from "../charts/scatter.js";
import { card, el, note } from "../page/dom.js";
import { exact, number, percent } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { correctionsCard } from "../verdicts/corrections.js";
import { weightsCard } from "../verdicts/weights.js";

const KINDS = { static: "At the origin", past: "Over the past steps", future: "Known ahead" };

export function insideSection(view) {
  const { members, importances } = view.model.bulk;
  const { corrections } = view.model;
  // The means are over all of a member's versions, so none is named.
  const { horizons, members: all } = view.model.weights;
  const weights = { horizons, members: all.map((member) => ({ ...member, version: 0 })) };
  const cards = [
    weights.members.length > 0 && weightsCard(weights, "all the series and origins"),
    corrections.length > 0 && [
      view.groupingMenu("inside"),
      correctionsCard(corrections, view.report.name, "all the series and origins"),
    ],
    members.length > 0 && groupsCard(view),
    importances.length > 0 && importanceCard(importances),
  ];
  return cards.some(Boolean) && cards;
}

function groupsCard(view) {
  const { members, series } = view.model.bulk;
  const names = sortedBy([...new Set(members.map((member) => member.group))], (name) => name, 1);
  const maes = new Map(series.map((one) => [one.series, one.mae]));
  const rows = names.map((name, kind) => {
    const own = members.filter((member) => member.group === name);
    const scored = own.filter((member) => maes.has(member.series));
    const mae = scored.reduce((sum, member) => sum + maes.get(member.series), 0) / scored.length;
    return { name, kind, size: own.length, mae, example: own[0].series };
  });
  const columns = [
    { title: "Group", value: (row) => row.name, cell: (row) => [kindKey(row.kind), row.name] },
    { title: "Series", value: (row) => row.size, format: exact },
    { title: "MAE", hint: "mean of series", value: (row) => row.mae, format: number },
    { title: "One of them", cell: (row) => view.seriesLink(row.example) },
  ];
  const plane = (title, part) => {
    const points = members.map((member) => ({
      ...member[part],
      kind: names.indexOf(member.group),
      title: `${member.series}, ${member.group}`,
    }));
    return el("div", {}, el("h4", {}, title), scatter({ label: title, points, kinds: names }));
  };
  return card(
    "The learned groups",
    "Each mark is a series' mean representation, on its first two principal components. The more the groups mingle after filtering, the more the filters have removed.",
    el("div", { class: "columns" }, plane("Before filtering", "raw"), plane("After filtering", "filtered")),
    table("The learned groups", columns, rows),
    note("To audit by these groups, write them out with faircast train --groups (see docs/fairfor.md)."),
  );
}

function importanceCard(importances) {
  const part = ([kind, title]) => {
    const own = importances.filter((one) => one.kind === kind);
    const columns = [
      { title, value: (one) => one.input },
      { title: "Weight", value: (one) => one.weight, format: percent },
      { title: "0 to 100%", kind: "marks", cell: (one) => weightMark(one.weight) },
    ];
    return table(title, columns, sortedBy(own, columns[1].value, -1));
  };
  return card(
    "Variable importance",
    "The mean weight that the model's variable selection gives each input; each table adds up to 100%. It shows what the model looks at, and not what causes the series.",
    el("div", { class: "columns" }, Object.entries(KINDS).map(part)),
  );
}
