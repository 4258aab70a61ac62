// The three answers at the top: how good, who is served worse, and whether the intervals hold.

import { el, note } from "../page/dom.js";
import { count, exact, known, percent } from "../page/format.js";
import { sortedBy } from "../page/table.js";
import { accuracyAnswer, judgedGroups, namesOf, parityAnswer, verdictCard } from "../verdicts/answers.js";
import { groupingsOf } from "../verdicts/groupings.js";
import { called, coverageVerdict, MANY_SCORES, wmapeByGroup } from "../verdicts/judge.js";
import { findingsCard } from "../verdicts/spells.js";
import { versionsNote } from "./revisions.js";

const FEWEST_OUTCOMES = 50;

export function summarySection({ data, model }) {
  const { report } = model;
  const notes = report.notes.map((text) => note(text));
  if (report.overall.scored === 0) {
    return [el("div", { class: "card" }, el("h3", {}, "Nothing could be scored"), notes)];
  }
  const cards = [
    verdictCard("How good are the forecasts?", "#accuracy", accuracyAnswer(report)),
    verdictCard("Who is served worse?", "#fairness", fairnessAnswer(model, data.tolerances)),
    verdictCard("Can the intervals be trusted?", "#intervals", coverageAnswer(model, data.tolerances)),
  ];
  const isOneOfRanked = data.ranking && data.models.length > 1;
  return [
    versionsNote(data),
    isOneOfRanked && note(el("b", {}, model.name), ", on all of its own forecasts."),
    el("div", { class: "columns" }, cards),
    alsoWorseCard(model),
    notes,
  ];
}

/** The headline's lines after the first, which its answer has, and the slices. */
function alsoWorseCard({ headline, report }) {
  const slices = report.slices.confirmed.map(({ words, finding }) => [
    "A slice stands out: ",
    el("b", {}, words),
    `. ${finding}`,
  ]);
  const title = headline.lines.length > 0 ? "Who else was served worse, and when" : "Slices that are served worse";
  return findingsCard(title, undefined, [...headline.lines.slice(1), ...slices]);
}

function fairnessAnswer(model, tolerances) {
  const { report } = model;
  const groupings = groupingsOf(report);
  const figures = [
    [
      "Groups judged",
      `${groupings.flatMap(judgedGroups).length} of ${groupings.flatMap(({ groups }) => groups).length}`,
    ],
    ["Parity alerts", exact(model.alerts.listed.filter((alert) => alert.kind.endsWith("-parity")).length)],
  ];
  if (model.headline.answer) {
    return { tone: "warn", answer: model.headline.answer, detail: model.headline.lines[0], figures };
  }
  const answer = parityAnswer(report, tolerances);
  const [worst, next] = sortedBy([...wmapeByGroup(model)], ([, wmape]) => wmape, -1);
  const hint = answer.isOpen && next && worst[1] > 0;
  const detail = hint
    ? `${answer.detail} For its size, ${called(worst[0])} has the most error: ${percent(worst[1])}.`
    : answer.detail;
  return { ...answer, detail, figures };
}

function coverageAnswer({ report, bulk }, tolerances) {
  const { coverage, scored } = report.overall;
  const promised = report.grouping.intervalLevel;
  const held = coverage.find((interval) => interval.level === promised)?.share;
  const shown = coverage.filter(({ level }) => [0.5, promised, coverage.at(-1).level].includes(level));
  const figures = shown.map(({ level, share }) => [`${percent(level)} interval`, `held ${percent(share)}`]);
  if (!known(held)) {
    return { figures, tone: "plain", answer: "There are none", detail: "The forecasts have one level alone." };
  }
  const off = report.groups.filter((group) => coverageVerdict(group, report, tolerances).tone === "warn");
  const overall = `The ${percent(promised)} interval held ${percent(held)} of ${count(scored, "outcome")}.`;
  const detail = off.length > 0 ? `${overall} It is beyond tolerance for ${namesOf(off)}.` : overall;
  const fault = held < promised ? "narrow" : "wide";
  const gap = Math.max(promised - held, strictCoverage(report, held) - promised);
  const astray = bulk.series.filter((one) => Math.abs(one.coverage - promised) > tolerances.coverageParity + 1e-9);
  const manyAstray = astray.length > bulk.series.length / 10;
  const verdicts = [
    [scored < FEWEST_OUTCOMES, "plain", "Too few outcomes to say"],
    [gap > tolerances.coverageParity, "warn", `No: they are too ${fault}`],
    [off.length > 0, "warn", "Not for every group"],
    [shown.some(({ level, share }) => level - share > tolerances.coverageParity), "warn", "Not at every level"],
    [gap > tolerances.coverageParity / 2, "plain", `Mostly: they are a little ${fault}`],
    [manyAstray && scored / report.series >= MANY_SCORES, "plain", "Overall, but not for every series"],
    [manyAstray, "good", "Yes, on the whole"],
    [true, "good", "Yes"],
  ];
  const [, tone, answer] = verdicts.find(([applies]) => applies);
  return { figures, detail, tone, answer };
}

/** The share of outcomes strictly inside the interval, over all groups. */
function strictCoverage({ groups }, otherwise) {
  const sum = (valueOf) => groups.reduce((total, group) => total + group.scored * valueOf(group), 0);
  const share = sum((group) => group.strictCoverage) / sum(() => 1);
  return known(share) ? share : otherwise;
}
