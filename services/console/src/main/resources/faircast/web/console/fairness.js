// A panel's newest fairness report, each group's figures over time, and what is done to correct them.

import { badge, card, el, facts, note } from "../page/dom.js";
import { count, exact, known, number, percent, ratio, signed, tick, time } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { accuracyAnswer, namesOf, verdictCard } from "../verdicts/answers.js";
import { biasCard, causesOverTime, splitCard } from "../verdicts/causes.js";
import { correctionsCard } from "../verdicts/corrections.js";
import { inGrouping, titled } from "../verdicts/groupings.js";
import {
  absences,
  called,
  completenessColumns,
  coverageVerdict,
  figureColumn,
  findingsColumns,
  laterReporting,
  lossUnit,
  parityBand,
  parityColumns,
  SKILL_HINT,
} from "../verdicts/judge.js";
import { slicesCard } from "../verdicts/slices.js";
import { findingsCard, spellsCard } from "../verdicts/spells.js";
import { judgedLines, timelineCard } from "../verdicts/timeline.js";
import { get, panelPath, seriesNames } from "./api.js";
import {
  chosenGrouping,
  emptyCard,
  groupingMenu,
  groupingNames,
  seriesLink,
  tolerancesOf,
  withReasons,
} from "./parts.js";
import { parityOf } from "./questions.js";
import { span, stepTime } from "./words.js";

const MOST_WINDOWS = 240;
const MOST_CORRECTIONS = 5000;

export function fairnessTab(view, name) {
  const load = async () => {
    const { step, audit, report, settings } = await get(panelPath(name));
    const grouping = chosenGrouping(view, { settings });
    const [timeline, headline, corrections] = await Promise.all([
      get(panelPath(name, "timeline"), { grouping, limit: MOST_WINDOWS }),
      get(panelPath(name, "headline")),
      get(panelPath(name, "corrections"), { limit: MOST_CORRECTIONS }),
    ]);
    const names = await seriesNames(name, report?.evenness.worstServed.map(({ series }) => series) ?? []);
    const panel = { name, step, audit, report, settings };
    return { panel, grouping, points: timeline.items, headline, corrections: corrections.items, names };
  };
  return view.region(load, ({ panel, grouping, points, headline, corrections, names }) => {
    const { audit, step } = panel;
    if (!panel.report) {
      return emptyCard(
        "No report yet",
        `There is one every ${span(audit.every, step)} of data, once forecasts have met their outcomes.`,
      );
    }
    const report = inGrouping(withReasons(panel.report), grouping);
    const scope = { report, tolerances: tolerancesOf(panel), timeline: timelineOf(points) };
    const confirmedOn = (slice) => `${stepTime(slice.confirmedFrom, step)} to ${stepTime(slice.confirmedTo, step)}`;
    // A report of release 1.0 has neither the figures nor a reason.
    const hasSplit = report.groups.some((group) => group.modelPart);
    const ofGroups = () => [
      spellsCard(headline, report),
      parityOverTime(scope, span(audit.window, step)),
      report.groups.length > 0 && groupsCard(scope),
      report.groups.length > 1 && hasSplit && splitCard(report, scope.tolerances),
      report.groups.length > 0 && biasCard(report),
      causesOverTime(scope),
      el("div", { class: "columns" }, skillOverTime(scope), coverageOverTime(scope)),
    ];
    return [
      note(
        `The newest report covers ${stepTime(report.from, step)} to ${stepTime(report.to, step)}, and ${count(report.series, "series", "series")}. `,
        report.notes.join(" "),
      ),
      report.overall.scored > 0 && answers(panel, scope),
      headlineCard(headline),
      slicesCard(report, confirmedOn),
      groupingMenu(view, groupingNames(panel)),
      report.name === grouping
        ? ofGroups()
        : emptyCard(
            `No report by ${grouping} yet`,
            "The newest report is older than this grouping. The next will have it.",
          ),
      corrections.length > 0 && correctionsCard(corrections, grouping, "the series' newest forecasts"),
      report.evenness.worstServed.length > 0 && worstServedCard(name, report, names),
    ];
  });
}

/** From windows, newest first, to a run of values for each measure of each group. */
function timelineOf(points) {
  const windows = points.toReversed().map(({ groups }) => new Map(groups.map(({ name, figures }) => [name, figures])));
  const names = [...new Set(windows.flatMap((window) => [...window.keys()]))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const run = (name, measure) => windows.map((window) => window.get(name)?.[measure] ?? null);
  return {
    labels: points.toReversed().map(({ to }) => to),
    groups: names.map((name) => ({
      name,
      aer: run(name, "aer"),
      skill: run(name, "skill"),
      coverage: run(name, "coverage"),
      modelPart: run(name, "modelPart"),
      totalBias: run(name, "totalBias"),
    })),
  };
}

function headlineCard({ from, to, lines }) {
  return from !== null && findingsCard("Lasting gaps", `In the reports from ${time(from)} to ${time(to)}.`, lines);
}

function answers(panel, { report, tolerances }) {
  const brief = ({ figures, ...answer }) => answer;
  return el(
    "div",
    { class: "columns three" },
    verdictCard("Who is served worse?", undefined, parityOf(panel)),
    verdictCard("How good are the forecasts?", undefined, brief(accuracyAnswer(report))),
    verdictCard(`${titled("Do the intervals hold", report)}?`, undefined, coverageAnswer(report, tolerances)),
  );
}

function coverageAnswer(report, tolerances) {
  const promised = report.grouping.intervalLevel;
  const held = report.overall.coverage.find(({ level }) => level === promised)?.share;
  if (!known(held)) {
    return { tone: "plain", answer: "There are none", detail: "The panel's quantiles make no interval." };
  }
  const having = (tone) => report.groups.filter((group) => coverageVerdict(group, report, tolerances).tone === tone);
  const detail = `The ${percent(promised)} interval held ${percent(held)} of ${count(report.overall.scored, "outcome")}.`;
  if (having("warn").length > 0) {
    return { tone: "warn", answer: `Not for ${namesOf(having("warn"))}`, detail };
  }
  return having("good").length > 0
    ? { tone: "good", answer: "For every judged group", detail }
    : { tone: "plain", answer: "Too little to go on", detail };
}

function parityOverTime(scope, window) {
  const { reference } = scope.report.grouping;
  const band = { ...parityBand(scope.tolerances), label: "Tolerance" };
  return timelineCard({
    ...scope,
    title: titled("Parity over time", scope.report),
    caption: `Each judged group's loss over that of ${called(reference ?? "")}, in windows of ${window}.`,
    groups: judgedLines(scope).filter(({ name }) => name !== reference),
    measure: "aer",
    concern: (group) => group.aer.value,
    options: { band, rule: 1, logarithmic: true, format: ratio, yFormat: (value) => `${tick(value)}×` },
  });
}

function skillOverTime(scope) {
  return timelineCard({
    ...scope,
    title: titled("Skill over time", scope.report),
    caption: "Error over the last value's. Under 1 is good.",
    groups: judgedLines(scope),
    measure: "skill",
    concern: (group) => group.skill,
    options: { rule: 1, floating: true, format: ratio, yFormat: (value) => `${tick(value)}×`, height: 200 },
  });
}

function coverageOverTime(scope) {
  const promised = scope.report.grouping.intervalLevel;
  const { coverageParity } = scope.tolerances;
  const band = {
    from: Math.max(0, promised - coverageParity),
    to: Math.min(1, promised + coverageParity),
    label: "Tolerance",
  };
  return timelineCard({
    ...scope,
    title: titled("Coverage over time", scope.report),
    caption: `The share of outcomes in the ${percent(promised)} interval.`,
    groups: judgedLines(scope),
    measure: "coverage",
    concern: (group) => Math.abs(group.coverage.value - promised),
    options: { band, rule: promised, floating: true, format: percent, yFormat: percent, height: 200 },
  });
}

function groupsCard({ report, tolerances }) {
  const coverage = figureColumn(
    "Coverage",
    `of ${percent(report.grouping.intervalLevel)}`,
    (group) => group.coverage.value,
    percent,
  );
  const flagged = (group) => {
    const { tone, text } = coverageVerdict(group, report, tolerances);
    return [tone === "warn" && badge(tone, text), " ", coverage.cell(group)];
  };
  const columns = [
    ...parityColumns(report, tolerances),
    figureColumn("Loss", lossUnit(report), (group) => group.loss, number),
    figureColumn("MAE", "", (group) => group.mae, number),
    figureColumn("Skill", SKILL_HINT, (group) => group.skill, ratio),
    { ...coverage, cell: flagged },
    ...findingsColumns(report),
    ...completenessColumns(report),
    { title: "Series", value: (group) => group.size, format: exact },
  ];
  const learned = report.grouping.basis === "learned" ? " These groups were learned, as the panel declares none." : "";
  return card(
    titled("Groups in the newest window", report),
    `Ratios have their 95% confidence interval.${learned}${laterReporting(report)}`,
    table(
      "Groups in the newest window",
      columns,
      sortedBy(report.groups, (group) => group.aer.value, -1),
    ),
    absences(report.groups.flatMap((group) => [group.aer.value, group.loss, group.skill])),
  );
}

function worstServedCard(name, report, names) {
  const { evenness } = report;
  const columns = [
    { title: "Series", value: (one) => one.series, cell: (one) => seriesLink(name, one.series, names) },
    { title: "Group", value: (one) => one.group },
    figureColumn("Loss", lossUnit(report), (one) => one.loss, number),
    figureColumn("MAE", "", (one) => one.mae, number),
    figureColumn("Skill", SKILL_HINT, (one) => one.skill, ratio),
    figureColumn("Bias", "below 0: too low", (one) => one.bias, signed),
    figureColumn("Coverage", "", (one) => one.coverage, percent),
  ];
  return card(
    "The worst-served series",
    undefined,
    facts([
      ["MAE of all", number(report.overall.mae)],
      ["MAE of the worst tenth", number(evenness.worstTenthMae)],
      ["Variance between series", number(evenness.seriesVariance)],
    ]),
    table("The worst-served series", columns, evenness.worstServed),
  );
}
