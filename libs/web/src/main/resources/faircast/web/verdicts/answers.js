// Questions answered in a few words. An answer has a `tone`, a `detail`, and perhaps `figures`.

import { el, facts, note } from "../page/dom.js";
import { known, number, percent, ratio } from "../page/format.js";
import { sortedBy } from "../page/table.js";
import { groupingsOf, MAIN_GROUPING } from "./groupings.js";
import { called, parityVerdict } from "./judge.js";

/** A question, which links to `href`, over its answer. */
export function verdictCard(question, href, { tone, answer, detail, figures }) {
  return el(
    "div",
    { class: `card verdict ${tone}` },
    el("h3", {}, href ? el("a", { href }, question) : question),
    el("p", { class: "answer" }, capitalised(answer)),
    note(capitalised(detail)),
    figures && facts(figures),
  );
}

export function capitalised(sentence) {
  return sentence.replace(/^group /, "Group ");
}

export function namesOf(groups) {
  const names = groups.map((group) => called(group.name));
  const listed = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return new Intl.ListFormat("en-GB").format(listed);
}

export function judgedGroups(report) {
  return report.groups.filter((group) => group.judged && known(group.aer.value));
}

/**
 * Who is served worse, by one report: in its main groups, or else in the first grouping that has a gap. The answer has
 * the largest `gap` and its `split`, and the `report` of its grouping. `isOpen` says that there are too few groups to tell.
 */
export function parityAnswer(whole, tolerances) {
  const groupings = groupingsOf(whole);
  const comparisons = groupings.reduce((sum, report) => sum + Math.max(0, judgedGroups(report).length - 1), 0);
  const answers = groupings.map((report) => ({ ...groupingAnswer(report, tolerances, comparisons), report }));
  const [lead, ...others] = answers.filter(({ tone }) => tone === "warn");
  const decided = answers.filter(({ isOpen }) => !isOpen);
  const chosen = lead ?? decided.find(({ tone }) => tone === "plain") ?? decided[0] ?? answers[0];
  const { name } = chosen.report;
  const isNamed = name !== MAIN_GROUPING && chosen.tone !== "good";
  const names = new Intl.ListFormat("en-GB").format(others.map(({ report }) => report.name));
  return {
    ...chosen,
    answer: lead && isNamed ? `${lead.answer}, by ${name}` : chosen.answer,
    gap: lead && isNamed ? `by ${name}, ${lead.gap}` : chosen.gap,
    detail: `${isNamed ? `By ${name}, ` : ""}${chosen.detail}${others.length > 0 ? ` There are gaps by ${names} too.` : ""}`,
  };
}

/** Whether half the tolerance is left once a gap's interval is widened for so many groups, as in Gap.java. */
function standsOut({ aer: { value, low, high } }, tolerances, comparisons) {
  const margin = (Math.log(high / low) / 2) * Math.sqrt(1 + Math.log(Math.max(1, comparisons)) / 2);
  return Math.abs(Math.log(value)) - margin > Math.log(1 + tolerances.errorParity) / 2;
}

function groupingAnswer(report, tolerances, comparisons) {
  const judged = judgedGroups(report);
  const worstFirst = sortedBy(judged, (group) => group.aer.value, -1);
  const having = (mark) => worstFirst.filter((group) => parityVerdict(group, report, tolerances)[mark]);
  const [worse, better] = ["worse", "better"].map((mark) =>
    having(mark).filter((one) => standsOut(one, tolerances, comparisons)),
  );
  const reference = report.groups.find((group) => group.name === report.grouping.reference);
  const gapOf = (one, other) =>
    `${called(one.name)} has ${ratio(one.aer.value / other.aer.value)} the loss of ${called(other.name)}`;
  if (worse.length > 0) {
    const [gap, split] = [gapOf(worse[0], reference), splitOf(worse[0], (figure) => figure)];
    return { tone: "warn", answer: namesOf(worse), gap, split, detail: `${gap}.${split}` };
  }
  if (better.length > 0) {
    // The reference group is then itself behind, and so is any that is no better off.
    const best = better.at(-1);
    const behind = [reference, ...worstFirst.filter((group) => group !== reference && group.aer.value >= 1)];
    const [gap, split] = [gapOf(reference, best), splitOf(best, (figure) => 1 / figure)];
    return { tone: "warn", answer: namesOf(behind), gap, split, detail: `${gap}, which has the least.${split}` };
  }
  const [byChance] = [...having("worse"), ...having("better")];
  const unsure = byChance ?? having("unsure")[0];
  if (unsure) {
    const doubt = byChance ? "among so many groups that may be chance" : "its series differ too much to be sure";
    return { tone: "plain", answer: "No group for certain", detail: `${gapOf(unsure, reference)}, but ${doubt}.` };
  }
  if (judged.length < 2) {
    const detail = `A verdict takes two groups of ${tolerances.minGroupSize} or more series, with some error.`;
    return { tone: "plain", answer: "Too little to go on", detail, isOpen: true };
  }
  const detail = `Each judged group's loss is within ${percent(tolerances.errorParity)} of that of ${called(reference.name)}.`;
  return { tone: "good", answer: "No group", detail };
}

/** The two parts of a group's gap. `facing` turns its ratios to the reference into those of the worse-served side. */
function splitOf({ hardness, modelPart }, facing) {
  if (!known(hardness?.value) || !known(modelPart?.value)) {
    return "";
  }
  const [series, model] = [hardness.value, modelPart.value].map(facing);
  const isClear = known(modelPart.low) && Math.min(facing(modelPart.low), facing(modelPart.high)) > 1;
  const doubt = model > 1.005 && !isClear ? ", which may be chance" : "";
  return ` Of that, ${ratio(series)} comes with the series and ${ratio(model)} is the model's${doubt}.`;
}

export function accuracyAnswer({ overall }) {
  const { skill, mae, wis, wmape } = overall;
  const share = known(wmape) ? `, which is ${number(100 * wmape)}% of what happened` : "";
  const common = {
    detail: `The median missed by ${number(mae)} on average${share}.`,
    figures: [
      ["MAE", number(mae)],
      ["RMSE", number(overall.rmse)],
      ["WIS", number(wis)],
    ],
  };
  if (!known(skill)) {
    return { ...common, tone: "plain", answer: `A mean error of ${number(mae)}` };
  }
  if (Math.abs(skill - 1) < 0.005) {
    return { ...common, tone: "plain", answer: "The same error as the last value" };
  }
  const answer = `${percent(Math.abs(1 - skill))} ${skill < 1 ? "less" : "more"} error than the last value`;
  return { ...common, tone: skill < 1 ? "good" : "warn", answer };
}
