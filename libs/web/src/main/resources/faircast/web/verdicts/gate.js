// The gate's decisions on trained models.

import { badge, card, el } from "../page/dom.js";
import { count, exact, number, signedPercent, time } from "../page/format.js";
import { table } from "../page/table.js";

/** Each round has a `decision`, and the label of its newest step as `time`. */
export function gateCard(rounds) {
  const tones = { passed: "good", skipped: "plain" };
  const loss = (title, side) => ({
    title,
    hint: "loss",
    value: ({ decision }) => decision.trial?.overall[side],
    format: number,
  });
  const columns = [
    { title: "Data up to", value: (round) => round.time, cell: (round) => time(round.time) },
    {
      title: "Candidate",
      kind: "unbroken",
      cell: ({ decision }) => [`${decision.model} ${decision.version}`, el("small", {}, decision.trigger)],
    },
    {
      title: "Verdict",
      value: ({ decision }) => decision.verdict,
      cell: ({ decision }) => badge(tones[decision.verdict] ?? "warn", decision.verdict),
    },
    loss("Candidate", "candidate"),
    loss("Incumbent", "rival"),
    { title: "Reason", kind: "prose", cell: ({ decision }) => [decision.reason, trialDetails(decision.trial)] },
  ];
  const passed = rounds.filter(({ decision }) => decision.verdict === "passed").length;
  return card(
    `${exact(passed)} of ${count(rounds.length, "candidate")} passed the gate`,
    "A candidate is judged against the model that it would replace, on recent steps. It is fitted without them, unless rounds are under four steps apart.",
    table("The gate's decisions", columns, rounds, { limit: 10 }),
  );
}

function trialDetails(trial) {
  const columns = [
    { title: "Group", value: (losses) => losses.group },
    { title: "Candidate", value: (losses) => losses.candidate, format: number },
    { title: trial?.rival, value: (losses) => losses.rival, format: number },
    { title: "Change", value: (losses) => losses.candidate / losses.rival - 1, format: signedPercent },
    { title: "Can veto", value: (losses) => (losses.judged ? "yes" : "no") },
  ];
  return (
    trial?.groups.length > 0 &&
    el("details", { class: "trial" }, el("summary", {}, "By group"), table("Losses by group", columns, trial.groups))
  );
}
