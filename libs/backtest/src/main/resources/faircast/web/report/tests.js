// The statistical tests of parity.

import { el, facts, foldedCard, note } from "../page/dom.js";
import { number, pValue, ratio, signed } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { MAIN_GROUPING } from "../verdicts/groupings.js";
import { absences, estimateColumn, figureColumn } from "../verdicts/judge.js";

export function testsCard({ name, groups, hardParity, regression }) {
  const part = (title, caption, ...content) =>
    el("div", { class: "stack" }, el("div", {}, el("h3", {}, title), note(caption)), content);
  const distances = [
    { title: "Group", value: (group) => group.name },
    estimateColumn("Distance", "|1 − ratio|", (group) => group.distance, number),
    estimateColumn("Skill ratio", "above 1: the model does less for it", (group) => group.skillRatio, ratio),
  ];
  const pairs = [
    { title: "Pair", value: (pair) => `${pair.first} − ${pair.second}` },
    figureColumn("Difference", "in loss", (pair) => pair.difference, signed),
    figureColumn("p", "Tukey-Kramer", (pair) => pair.p, pValue),
  ];
  const terms = [
    { title: "Term", value: (term) => term.name },
    figureColumn("Coefficient", "", (term) => term.coefficient, signed),
    figureColumn("p", "", (term) => term.p, pValue),
  ];
  const parts = [
    part(
      "Soft parity",
      "Each group against the reference, with 95% intervals.",
      table("Soft parity", distances, groups),
    ),
    part(
      "Hard parity",
      "Whether the groups' mean losses differ at all, and which pairs do.",
      facts([
        ["ANOVA F", number(hardParity.f)],
        ["p", pValue(hardParity.p)],
      ]),
      hardParity.pairs.length > 0 &&
        table("Pairs of groups", pairs, sortedBy(hardParity.pairs, pairs[2].value, 1), { limit: 8 }),
      absences([hardParity.f]),
    ),
    part(
      "Regression",
      `Loss on ${name === MAIN_GROUPING ? "group" : "main group"} and horizon. It takes scores to be independent, so p runs small.`,
      table("Regression", terms, regression.terms),
      absences(regression.terms.map((term) => term.coefficient)),
    ),
  ];
  return foldedCard(
    "Statistical tests: ANOVA, Tukey's pairs and regression",
    note("With many series nearly any difference is significant, so no verdict or alert rests on a p-value."),
    el("div", { class: "columns tests" }, parts),
  );
}
