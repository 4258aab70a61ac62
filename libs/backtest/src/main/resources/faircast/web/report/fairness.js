// Error by group, over the whole period and window by window, and the series that are served worst.

import { card, facts } from "../page/dom.js";
import { exact, finePercent, number, percent, ratio, signed, tick, time } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { biasCard, causesOverTime, splitCard } from "../verdicts/causes.js";
import { MAIN_GROUPING, titled } from "../verdicts/groupings.js";
import {
  absences,
  called,
  completenessColumns,
  figureColumn,
  findingsColumns,
  laterReporting,
  lossUnit,
  parityBand,
  parityColumns,
  SKILL_HINT,
  wmapeByGroup,
} from "../verdicts/judge.js";
import { slicesCard } from "../verdicts/slices.js";
import { spellsCard } from "../verdicts/spells.js";
import { judgedLines, timelineCard } from "../verdicts/timeline.js";
import { testsCard } from "./tests.js";

const BASES = {
  shares: " A series belongs to the group with its largest share.",
  learned: " The panel declares no groups, so these were learned from how the series behave.",
};

export function fairnessSection(view) {
  const { data, model, report, timeline } = view;
  const hasGroups = report.groups.length > 1;
  const confirmedOn = (slice, index) =>
    `${time(model.sliceTrials[index].from)} to ${time(model.sliceTrials[index].to)}`;
  return [
    view.groupingMenu("fairness"),
    hasGroups && [
      spellsCard(model.headline, report),
      parityOverTime(view),
      parityCard(view),
      splitCard(report, data.tolerances),
      biasCard(report),
      causesOverTime({ report, timeline }),
    ],
    slicesCard(report, confirmedOn),
    worstServedCard(view),
    hasGroups && testsCard(report),
  ];
}

function parityCard({ data, model, report }) {
  // The page knows only each series' main group.
  const wmapes = wmapeByGroup(model);
  const wmape = figureColumn("WMAPE", "mean of series", (group) => wmapes.get(group.name), finePercent);
  const columns = [
    ...parityColumns(report, data.tolerances),
    figureColumn("Loss", lossUnit(report), (group) => group.loss, number),
    figureColumn("MAE", "", (group) => group.mae, number),
    ...(report.name === MAIN_GROUPING ? [wmape] : []),
    figureColumn("Skill", SKILL_HINT, (group) => group.skill, ratio),
    ...findingsColumns(report),
    ...completenessColumns(report),
    { title: "Series", value: (group) => group.size, format: exact },
  ];
  return card(
    titled("Error over the whole period", report),
    `Each group's loss over that of ${called(report.grouping.reference)}, with its 95% confidence interval.${BASES[report.grouping.basis] ?? ""}${laterReporting(report)}`,
    table(
      "Error by group",
      columns,
      sortedBy(report.groups, (group) => group.aer.value, -1),
    ),
    absences(report.groups.flatMap((group) => [group.aer.value, group.loss, group.skill])),
  );
}

function parityOverTime({ data, report, timeline }) {
  const { reference } = report.grouping;
  const band = { ...parityBand(data.tolerances), label: "Tolerance" };
  return timelineCard({
    title: titled("Parity over time", report),
    caption: `Each judged group's loss over that of ${called(reference)}, in windows of ${data.window} steps.`,
    report,
    timeline,
    groups: judgedLines({ report, timeline }).filter((group) => group.name !== reference),
    measure: "aer",
    concern: (group) => group.aer.value,
    options: { band, rule: 1, logarithmic: true, format: ratio, yFormat: (value) => `${tick(value)}×` },
  });
}

function worstServedCard(view) {
  const { report, bulk } = view.model;
  const { evenness } = report;
  const columns = [
    { title: "Series", value: (one) => one.series, cell: (one) => view.seriesLink(one.series) },
    { title: "Group", value: (one) => one.group },
    figureColumn("Loss", lossUnit(report), (one) => one.loss, number),
    figureColumn("MAE", "", (one) => one.mae, number),
    figureColumn("WMAPE", "", (one) => one.wmape, finePercent),
    figureColumn("Skill", SKILL_HINT, (one) => one.skill, ratio),
    figureColumn("Bias", "below 0: too low", (one) => one.bias, signed),
    figureColumn("Coverage", "", (one) => one.coverage, percent),
  ];
  const worstFirst = sortedBy(bulk.series, columns[2].value, -1);
  return card(
    "The worst-served series",
    "Pick one to see its forecasts, or sort by another column.",
    facts([
      ["MAE of all", number(report.overall.mae)],
      ["MAE of the worst tenth", number(evenness.worstTenthMae)],
      ["Variance between series", number(evenness.seriesVariance)],
      ["Variance of all errors", number(evenness.pooledVariance)],
      ["Mean WMAPE", finePercent(evenness.meanWmape)],
    ]),
    table("The series, worst served first", columns, worstFirst, { limit: 10 }),
  );
}
