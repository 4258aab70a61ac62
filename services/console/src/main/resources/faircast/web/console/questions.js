// The four questions, answered for one panel and for all.

import { count, exact, known, number, percent } from "../page/format.js";
import { sortedBy } from "../page/table.js";
import { judgedGroups, namesOf, parityAnswer } from "../verdicts/answers.js";
import { tolerancesOf, withReasons } from "./parts.js";
import { flowOf } from "./waiting.js";
import { duration, span } from "./words.js";

const STEADY = 0.01;
const SEVERITIES = ["critical", "warning", "info"];
const SUBJECTS = { threshold: "thresholds", silent: "silence", "data-quality": "data quality" };

/** The mean's forecast change by the last horizon. It is a share only where the mean is clearly above zero. */
export function comingOf({ outlook, step }) {
  if (!outlook) {
    return { answer: "No forecast yet" };
  }
  const [now, then] = [outlook.past.at(-1), outlook.medians.at(-1)];
  const share = now > 0 && then >= 0 ? (then - now) / now : undefined;
  const within = span(outlook.medians.length, step);
  const isSteady = now === then || Math.abs(share) < STEADY;
  const amount = known(share) ? percent(Math.abs(share)) : number(Math.abs(then - now));
  const answer = isSteady ? `Steady for ${within}` : `${then > now ? "Up" : "Down"} ${amount} in ${within}`;
  return { answer, size: Math.abs(share ?? 0), move: `from ${number(now)} to ${number(then)}` };
}

export function parityOf(panel) {
  return panel.report
    ? parityAnswer(withReasons(panel.report), tolerancesOf(panel))
    : {
        tone: "plain",
        answer: "No report yet",
        detail: "The first comes once forecasts have met their outcomes.",
        isOpen: true,
      };
}

export function firingOf({ total, bySeverity }) {
  const counts = SEVERITIES.filter((severity) => bySeverity[severity]).map(
    (severity) =>
      `${exact(bySeverity[severity])} ${severity}${severity === "warning" && bySeverity.warning > 1 ? "s" : ""}`,
  );
  const tone = total === 0 ? "good" : bySeverity.critical || bySeverity.warning ? "warn" : "plain";
  return { tone, answer: total === 0 ? "Nothing" : count(total, "alert"), detail: counts.join(", ") };
}

export function flowOfAll(panels, status) {
  const having = (...states) => panels.filter(({ health }) => states.includes(health.state));
  const [flowing, stalled, waiting] = [having("flowing"), having("late", "silent"), having("waiting")];
  if (!status.kafkaAnswers) {
    return { tone: "warn", answer: "Kafka does not answer", detail: "What is shown is from before it stopped." };
  }
  const stopped = panels.filter(({ health }) => flowOf(health).isStopped);
  if (stopped.length > 0) {
    const answer = stopped.length === panels.length ? "No" : `Not for ${count(stopped.length, "panel")}`;
    const detail =
      stopped[0].health.waitingFor === "registry"
        ? "Observations wait for the schema registry."
        : `The source is stuck in ${namesOf(stopped)}.`;
    return { tone: "warn", answer, detail };
  }
  if (stalled.length > 0) {
    const answer = flowing.length === 0 ? "No" : `Not for ${count(stalled.length, "panel")}`;
    const limit = duration(Math.min(...stalled.map(({ health }) => health.lateAfterSeconds)));
    return { tone: "warn", answer, detail: `No step has closed for over ${limit} in ${namesOf(stalled)}.` };
  }
  if (flowing.length === 0) {
    return { tone: "plain", answer: "Not yet", detail: "No panel has closed a step." };
  }
  const series = flowing.reduce((sum, panel) => sum + panel.series, 0);
  const rest = waiting.length > 0 ? ` Nothing has come for ${namesOf(waiting)} yet.` : "";
  const backlog =
    status.lag.forecaster > Math.max(1000, 2 * series)
      ? ` The forecaster is ${count(status.lag.forecaster, "record")} behind.`
      : "";
  const owed = flowing.filter(({ health }) => health.waitingFor === "series");
  const open = owed.length > 0 ? ` A step waits for some series in ${namesOf(owed)}.` : "";
  return {
    tone: "good",
    answer: "Yes",
    detail: `${count(series, "series", "series")} in ${count(flowing.length, "panel")}.${rest}${open}${backlog}`,
  };
}

export function comingOfAll(panels) {
  const [largest] = sortedBy(
    panels.filter((panel) => panel.outlook),
    (panel) => comingOf(panel).size,
    -1,
  );
  if (!largest) {
    return { tone: "plain", answer: "No forecast yet", detail: "The first comes when a step closes." };
  }
  const { answer, move } = comingOf(largest);
  const detail = `The mean of ${largest.name} goes ${move}.${panels.length > 1 ? " No panel moves more." : ""}`;
  return { tone: "plain", answer, detail, panel: largest };
}

export function parityOfAll(panels) {
  const answers = panels.map((panel) => ({ ...parityOf(panel), panel }));
  const widestGap = ({ report }) => {
    const ratios = judgedGroups(report).map(({ aer }) => aer.value);
    return Math.max(...ratios) / Math.min(...ratios);
  };
  const [worst, ...others] = sortedBy(
    answers.filter(({ tone }) => tone === "warn"),
    widestGap,
    -1,
  );
  if (worst) {
    const more = others.length > 0 ? ` There are gaps in ${namesOf(others.map(({ panel }) => panel))} too.` : "";
    return { ...worst, detail: `In ${worst.panel.name}, ${worst.gap}.${worst.split}${more}` };
  }
  const judged = answers.filter(({ isOpen }) => !isOpen);
  const unsure = judged.find(({ tone }) => tone === "plain");
  if (unsure) {
    return { ...unsure, detail: `In ${unsure.panel.name}, ${unsure.detail}` };
  }
  if (judged.length === 0) {
    return answers[0];
  }
  const detail = `Every group that can be judged, in ${count(judged.length, "panel")}, is within tolerance.`;
  return { tone: "good", answer: "No group", detail, panel: judged[0].panel };
}

export function firingOfAll({ firing }) {
  const answer = firingOf(firing);
  const kinds = new Intl.ListFormat("en-GB").format(
    Object.keys(firing.byKind).map((kind) => SUBJECTS[kind] ?? kind.replace("-", " ")),
  );
  const marks = ["acknowledged", "muted"].filter((mark) => firing[mark] > 0);
  const marked = marks.length > 0 ? ` ${marks.map((mark) => `${exact(firing[mark])} ${mark}`).join(", ")}.` : "";
  const detail = firing.total === 0 ? "No alert is firing." : `${answer.detail}, about ${kinds}.${marked}`;
  return { ...answer, detail };
}

/** Whether someone should look at a panel: it has stalled, or has an alert that is more than information. */
export function needsAttention({ health, firing }) {
  return flowOf(health).tone === "warn" || firingOf(firing).tone === "warn";
}
