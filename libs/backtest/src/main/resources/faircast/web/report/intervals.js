// Whether intervals hold what they promise: at each level, for each group and for each series.

import { estimateMark, histogram, scaleBetween } from "../charts/marks.js";
import { card, el, note } from "../page/dom.js";
import { count, exact, finePercent, known, percent } from "../page/format.js";
import { table } from "../page/table.js";
import { titled } from "../verdicts/groupings.js";
import {
  coverageVerdict,
  estimateColumn,
  figureColumn,
  groupColumn,
  judgedFirst,
  MANY_SCORES,
} from "../verdicts/judge.js";
import { judgedLines, timelineCard } from "../verdicts/timeline.js";

export function intervalsSection({ data, model, report, timeline, groupingMenu }) {
  const promised = model.report.grouping.intervalLevel;
  if (!known(promised)) {
    return [note(`There is no coverage to show: ${promised}.`)];
  }
  const tolerance = data.tolerances.coverageParity;
  const band = { from: Math.max(0, promised - tolerance), to: Math.min(1, promised + tolerance), label: "Tolerance" };
  return [
    el(
      "div",
      { class: "columns" },
      levelsCard(model.report, tolerance),
      model.report.series > 1 && seriesCoverageCard(model, band),
    ),
    groupingMenu("intervals"),
    report.groups.length > 1 && groupCoverageCard(report, data.tolerances, band),
    timelineCard({
      title: titled("Coverage over time", report),
      caption: `The share of each judged group's outcomes in the ${percent(promised)} interval, in windows of ${data.window} steps.`,
      report,
      timeline,
      groups: judgedLines({ report, timeline }),
      measure: "coverage",
      concern: (group) => Math.abs(group.coverage.value - promised),
      options: { band, rule: promised, floating: true, format: percent, yFormat: percent, height: 220 },
    }),
  ];
}

function levelsCard(report, tolerance) {
  const scale = scaleBetween(0, 1);
  const mark = ({ level, share }) => {
    const tone = Math.abs(share - level) > tolerance ? "warn" : "good";
    return estimateMark(scale, { value: share, target: level, band: { from: 0, to: 1 }, tone });
  };
  const columns = [
    { title: "Promised", cell: (interval) => percent(interval.level) },
    { title: "Held", value: (interval) => interval.share, format: finePercent },
    { title: "0 to 100%", hint: "the line is the promise", kind: "marks broad", cell: mark },
  ];
  const intervals = table("Coverage by interval", columns, report.overall.coverage);
  return card("Coverage by interval", "The share of outcomes that each interval held.", intervals);
}

function seriesCoverageCard({ report, bulk }, band) {
  const promised = report.grouping.intervalLevel;
  const scored = bulk.series.filter((one) => known(one.coverage));
  const shares = scored.map((one) => one.coverage).sort((a, b) => a - b);
  const isTolerated = (share) => share >= band.from - 1e-9 && share <= band.to + 1e-9;
  const each = Math.round(report.overall.scored / scored.length);
  const binCount = each < MANY_SCORES ? (each < 20 ? 10 : 20) : 50;
  const bins = Array.from({ length: binCount }, (unused, bin) => {
    const inside = shares.filter((share) => Math.min(binCount - 1, Math.floor(share * binCount + 1e-9)) === bin).length;
    const range = `${percent(bin / binCount)} to ${percent((bin + 1) / binCount)}`;
    const tone = isTolerated((bin + 0.5) / binCount) ? "good" : "warn";
    return { count: inside, title: `${range}: ${count(inside, "series", "series")}`, tone };
  });
  const tolerated = `${exact(shares.filter(isTolerated).length)} of ${count(shares.length, "series", "series")}`;
  const summary = `${tolerated} held from ${percent(band.from)} to ${percent(band.to)}. All lie from ${percent(shares[0])} to ${percent(shares.at(-1))}.`;

  const chance =
    each < MANY_SCORES ? ` With about ${count(each, "score")} each, chance alone spreads them widely.` : "";
  return card(
    "Coverage by series",
    `How many series had each share of outcomes in the ${percent(promised)} interval.`,
    histogram({ label: summary, bins, ticks: [0, 0.2, 0.4, 0.6, 0.8, 1].map(percent), target: promised }),
    note(summary, chance),
  );
}

function groupCoverageCard(report, tolerances, band) {
  const promised = report.grouping.intervalLevel;
  const verdict = (group) => coverageVerdict(group, report, tolerances);
  const least = Math.min(band.from - 0.1, ...report.groups.map((group) => group.coverage.value - 0.05).filter(known));
  const scale = scaleBetween(Math.max(0, least), 1);
  const columns = [
    groupColumn(verdict),
    estimateColumn("Held", "", (group) => group.coverage, finePercent),
    {
      title: "Too narrow ← → too wide",
      hint: `shaded: ${percent(band.from)} to ${percent(band.to)}`,
      kind: "marks broad",
      cell: (group) => estimateMark(scale, { ...group.coverage, target: promised, band, tone: verdict(group).tone }),
    },
    figureColumn("Strictly inside", "not on an end", (group) => group.strictCoverage, finePercent),
    { title: "Series", value: (group) => group.size, format: exact },
  ];
  return card(
    titled("Each group's coverage", report),
    `The share of outcomes in the ${percent(promised)} interval, with its 95% confidence interval.`,
    table(
      "Coverage by group",
      columns,
      judgedFirst(report.groups, (group) => Math.abs(group.coverage.value - promised)),
    ),
  );
}
