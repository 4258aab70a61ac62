// What is behind each group's figures: how much of its gap is the model's, and whether its forecasts run low.

import { estimateMark, scaleBetween } from "../charts/marks.js";
import { card, el } from "../page/dom.js";
import { known, ratio, signedPercent, tick } from "../page/format.js";
import { table } from "../page/table.js";
import { titled } from "./groupings.js";
import { absences, called, estimateColumn, figureColumn, groupColumn, judgedFirst, standing } from "./judge.js";
import { judgedLines, timelineCard } from "./timeline.js";

const FEW_ROWS = 8;

/** Small groups swing widely, so they do not set a scale. */
function endsOf(groups, estimateOf) {
  const estimates = groups.filter((group) => group.judged).map(estimateOf);
  return estimates.flatMap((estimate) => [estimate?.low, estimate?.value, estimate?.high]).filter(known);
}

/** A figure that a report lacks may be null, or the text of the reason. */
function estimateOrNone(estimate) {
  return typeof estimate === "object" && estimate !== null ? estimate : { value: estimate };
}

/** As for an alert's severity, the model is to blame beyond half the tolerance. */
function modelVerdict(group, report, tolerances) {
  const { value, low, high } = estimateOrNone(group.modelPart);
  const bound = 1 + tolerances.errorParity / 2;
  if (low > 1 && value > bound) {
    return standing(group, report, value) ?? { tone: "warn", text: "The model does less" };
  }
  const text = high < 1 && value < 1 / bound ? "The model does more" : "Much the same";
  const isUnsure = !(high < 1) && (value > bound || value < 1 / bound);
  return standing(group, report, value) ?? { tone: "plain", text: isUnsure ? "Not clear" : text };
}

export function splitCard(report, tolerances) {
  const part = (group) => estimateOrNone(group.modelPart);
  const verdict = (group) => modelVerdict(group, report, tolerances);
  const extent = [0.8, 1.25, ...endsOf(report.groups, part).filter((end) => end > 0)];
  const scale = scaleBetween(Math.min(...extent), Math.max(...extent), Math.log);
  const columns = [
    groupColumn(verdict),
    figureColumn("Ratio", "to the reference", (group) => group.aer.value, ratio),
    estimateColumn("= The series' part", "the last value has it too", (group) => estimateOrNone(group.hardness), ratio),
    estimateColumn("× The model's part", "above 1: it does less", part, ratio),
    {
      title: "More ← the model does → less",
      kind: "marks unbroken",
      cell: (group) => estimateMark(scale, { ...part(group), target: 1, tone: verdict(group).tone }),
    },
  ];
  const rows = judgedFirst(report.groups, (group) => part(group).value);
  return card(
    titled("How much of each gap is the model's", report),
    `Where even the last value has more error than it has for ${called(report.grouping.reference ?? "the reference")}, the series are larger or harder. What is left of the ratio is the model's.`,
    table("The two parts of each gap", columns, rows, { limit: FEW_ROWS }),
    absences(report.groups.map((group) => part(group).value)),
  );
}

export function biasCard(report) {
  const total = (group) => estimateOrNone(group.totalBias);
  // No bias is under -100%, and one that is far over +100% would squeeze the rest together.
  const reach = Math.min(1, Math.max(0.1, ...endsOf(report.groups, total).map(Math.abs)));
  const scale = scaleBetween(-reach, reach);
  const { perHead } = report.grouping;
  const points = (share) => signedPercent(share).replace("%", "");
  const columns = [
    { title: "Group", value: (group) => group.name },
    estimateColumn("Means", perHead ? "added up" : "", total, signedPercent),
    {
      title: "Too low ← means → too high",
      kind: "marks unbroken",
      cell: (group) => estimateMark(scale, { ...total(group), target: 0, tone: "plain" }),
    },
    estimateColumn("Gap", "to the reference, in points", (group) => estimateOrNone(group.biasGap), points),
    ...(perHead ? [figureColumn("Means", "per head", (group) => group.relativeMeanBias, signedPercent)] : []),
    figureColumn("Medians", perHead ? "per head" : "", (group) => group.relativeBias, signedPercent),
  ];
  const rows = judgedFirst(report.groups, (group) => Math.abs(total(group).value ?? NaN));
  return card(
    titled("Bias", report),
    "Forecasts less outcomes, as a share of the outcomes. The medians of skewed counts add up to too little even when each is right, so share out supplies by the means.",
    table("Bias by group", columns, rows, { limit: FEW_ROWS }),
    absences(report.groups.map((group) => total(group).value)),
  );
}

/** The same two, window by window. */
export function causesOverTime(scope) {
  const { report } = scope;
  // Means can be many times too high, which takes a logarithmic axis, and so a ratio in place of the bias.
  const withRatio = (group) => ({
    ...group,
    ofOutcomes: group.totalBias.map((bias) => (known(bias) ? 1 + bias : null)),
  });
  const timeline = { ...scope.timeline, groups: scope.timeline.groups.map(withRatio) };
  const lines = judgedLines({ report, timeline });
  const options = { rule: 1, logarithmic: true, format: ratio, yFormat: (value) => `${tick(value)}×`, height: 200 };
  const cards = [
    timelineCard({
      report,
      timeline,
      title: titled("The model's part over time", report),
      caption: "Above 1, it does less for the group than for the reference.",
      groups: lines.filter(({ name }) => name !== report.grouping.reference),
      measure: "modelPart",
      concern: (group) => group.modelPart?.value,
      options,
    }),
    timelineCard({
      report,
      timeline,
      title: titled("Bias of means over time", report),
      caption: "A group's means over its outcomes. Below 1, they add up to too little.",
      groups: lines,
      measure: "ofOutcomes",
      concern: (group) => Math.abs(group.totalBias?.value),
      options,
    }),
  ];
  return cards.some(Boolean) && el("div", { class: "columns" }, cards);
}
