// Turns the audit's figures into verdicts. A figure is a number, or the text of the reason why there is none.

import { estimateMark, scaleBetween } from "../charts/marks.js";
import { badge, el, note } from "../page/dom.js";
import { exact, known, number, percent, ratio } from "../page/format.js";
import { sortedBy } from "../page/table.js";

/** A table column of figures. Where one is absent, the cell's tooltip has the reason. */
export function figureColumn(title, hint, figureOf, format) {
  const value = (row) => (known(figureOf(row)) ? figureOf(row) : null);
  const absent = (row) => el("span", { class: "absent", title: figureOf(row) }, format(null));
  return { title, hint, value, format, cell: (row) => (known(figureOf(row)) ? format(value(row)) : absent(row)) };
}

/** A table column of estimates, each over its 95% confidence interval. */
export function estimateColumn(title, hint, estimateOf, format) {
  const column = figureColumn(title, hint, (row) => estimateOf(row)?.value, format);
  const interval = ({ low, high } = {}) =>
    known(low) && high > low && el("small", {}, `${format(low)} to ${format(high)}`);
  return { ...column, cell: (row) => [column.cell(row), interval(estimateOf(row))] };
}

/** A line that says why some of these figures are absent, if any are. */
export function absences(figures) {
  const reasons = [...new Set(figures.filter((figure) => typeof figure === "string"))];
  return reasons.length > 0 && note(`A dash means that ${reasons.join(", or that ")}.`);
}

/** With fewer scores than this, a series' coverage is coarse and mostly chance. */
export const MANY_SCORES = 100;

export const SKILL_HINT = "error ÷ last value's";

/** A group's name for use in a sentence, where a bare number would be misread. */
export function called(name) {
  return /^[\d.\s]+$/.test(name) ? `group ${name}` : name;
}

/** Each group's mean WMAPE, by name. Unlike the loss, it does not grow with the size of the series. */
export function wmapeByGroup(model) {
  const sums = new Map();
  for (const { group, wmape } of model.bulk.series.filter((one) => one.group !== null && known(one.wmape))) {
    const [sum, size] = sums.get(group) ?? [0, 0];
    sums.set(group, [sum + wmape, size + 1]);
  }
  return new Map([...sums].map(([group, [sum, size]]) => [group, sum / size]));
}

export function lossUnit(report) {
  return report.grouping.perHead ? "per 1,000 people" : "pinball";
}

/** A table's first column: each group's name, with its verdict. */
export function groupColumn(verdictOf) {
  const cell = (group) => {
    const { tone, text } = verdictOf(group);
    return el("div", { class: "judged" }, el("span", {}, group.name), badge(tone, text));
  };
  return { title: "Group", value: (group) => group.name, cell };
}

const TOO_SMALL = { tone: "plain", text: "Too small to judge" };
const UNKNOWN = { tone: "plain", text: "Not known" };

/** Those of most concern first. Small groups swing widely, so they come last. */
export function judgedFirst(groups, concern) {
  const sorted = sortedBy(groups, (group) => (known(concern(group)) ? concern(group) : null), -1);
  return [...sorted.filter((group) => group.judged), ...sorted.filter((group) => !group.judged)];
}

/** The verdict on a group that cannot be compared with the reference by a figure; undefined if it can. */
export function standing(group, report, figure) {
  if (group.name === report.grouping.reference) {
    return { tone: "plain", text: "Reference" };
  }
  if (!group.judged || !known(figure)) {
    return group.judged ? UNKNOWN : TOO_SMALL;
  }
  return undefined;
}

/** The ratios to the reference group's loss that the panel tolerates. */
export function parityBand(tolerances) {
  return { from: 1 / (1 + tolerances.errorParity), to: 1 + tolerances.errorParity };
}

/** A group is called worse or better only when its whole confidence interval is outside the tolerance. */
export function parityVerdict(group, report, tolerances) {
  const { value, low, high } = group.aer;
  const band = parityBand(tolerances);
  const uncompared = standing(group, report, value);
  if (uncompared) {
    return uncompared;
  }
  if (low > band.to) {
    return { tone: "warn", text: "Served worse", worse: true };
  }
  if (high < band.from) {
    return { tone: "plain", text: "Served better", better: true };
  }
  if (value > band.to || value < band.from) {
    return { tone: "plain", text: value > 1 ? "Perhaps worse" : "Perhaps better", unsure: true };
  }
  return { tone: "good", text: "Within tolerance" };
}

/** Columns for a report's groups: the name with its verdict, and the ratio to the reference as a figure and a mark. */
export function parityColumns(report, tolerances) {
  const band = parityBand(tolerances);
  const verdict = (group) => parityVerdict(group, report, tolerances);
  const ends = report.groups.flatMap(({ aer, judged }) => (judged ? [aer.low, aer.high, aer.value] : [aer.value]));
  const extent = [band.from, band.to, ...ends.filter((end) => end > 0)];
  const scale = scaleBetween(Math.min(...extent) / 1.2, Math.max(...extent) * 1.2, Math.log);
  return [
    groupColumn(verdict),
    estimateColumn("Ratio", "to the reference", (group) => group.aer, ratio),
    {
      title: "Less ← loss → more",
      hint: `shaded: within ${percent(tolerances.errorParity)}`,
      kind: "marks unbroken",
      cell: (group) => estimateMark(scale, { ...group.aer, target: 1, band, tone: verdict(group).tone }),
    },
  ];
}

/** A column of the readings that screening found to be wrong, or none if no group has any. */
export function findingsColumns({ groups }) {
  const perSeries = (group) => group.findings / group.size;
  const column = {
    title: "Bad readings",
    hint: "per series (in all)",
    kind: "numeric",
    value: perSeries,
    cell: (group) => `${number(perSeries(group))} (${exact(group.findings)})`,
  };
  return groups.some((group) => group.findings > 0) ? [column] : [];
}

/** A column of how much was reported on time, or none if no value was revised. */
export function completenessColumns({ groups }) {
  const column = estimateColumn("First report", "of the later value", (group) => group.completeness, percent);
  return groups.every((group) => known(group.completeness?.value)) ? [column] : [];
}

/** Names the judged group whose first reports are the least complete, if that is beyond chance. */
export function laterReporting({ groups }) {
  const judged = groups.filter((group) => group.judged && known(group.completeness?.high));
  const [latest, ...others] = judged.toSorted((a, b) => a.completeness.value - b.completeness.value);
  const soonest = others.at(-1);
  if (!soonest) {
    return "";
  }
  const [least, most] = [latest, soonest].map((group) => percent(group.completeness.value));
  return latest.completeness.high < soonest.completeness.low
    ? ` Reported latest: ${called(latest.name)}, whose first reports hold ${least} of the later values, against ${most} for ${called(soonest.name)}.`
    : " No group is clearly reported later than another.";
}

/** An outcome that lies on an interval's end, as zero counts do, is held neither for nor against its width. */
export function coverageVerdict(group, report, tolerances) {
  const promised = report.grouping.intervalLevel;
  if (!group.judged || !known(group.coverage.value)) {
    return group.judged ? UNKNOWN : TOO_SMALL;
  }
  if (group.coverage.value < promised - tolerances.coverageParity) {
    return { tone: "warn", text: "Too narrow" };
  }
  if (group.strictCoverage > promised + tolerances.coverageParity) {
    return { tone: "warn", text: "Too wide" };
  }
  return { tone: "good", text: "Within tolerance" };
}
