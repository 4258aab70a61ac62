// What a panel is waiting for, in words.

import { badge, el, note } from "../page/dom.js";
import { count, exact, time } from "../page/format.js";
import { panelLink } from "./parts.js";
import { ahead } from "./words.js";

const IDS_SHOWN = 5;

const FLOWS = {
  flowing: { tone: "good", answer: "Flowing" },
  waiting: { tone: "plain", answer: "Waiting for data" },
  late: { tone: "warn", answer: "Late" },
  silent: { tone: "warn", answer: "Silent" },
};

const HOLDS = {
  registry: { tone: "warn", answer: "Waiting for the registry", isStopped: true },
  source: { tone: "warn", answer: "Source is stuck", isStopped: true },
  backlog: { tone: "plain", answer: "Catching up" },
};

export const STALE = {
  "no-reading": "The panel has gone on without this series",
  "panel-late": "The panel has stopped closing steps",
};

/** A panel's state as a verdict. What holds it up says more than how long it has been quiet. */
export function flowOf({ state, waitingFor, waits }) {
  const { open } = waits;
  if (waitingFor === "series" && FLOWS[state].tone !== "warn") {
    return { tone: "plain", answer: `Waiting for ${count(open.live - open.reported, "series", "series")}` };
  }
  return HOLDS[waitingFor] ?? FLOWS[state];
}

/** A sentence for each thing that a panel waits for; none while all is well. */
export function waitNotes(name, { waits: { open, backlog, future, source }, stale }) {
  return [
    backlog && backlogText(backlog),
    open && !backlog && openText(name, open),
    future && [
      `Readings for ${time(future.first)} or later wait for their time, from `,
      named(name, future.series, future.seriesCount),
      ". Check the sender's clock.",
    ],
    source && sourceText(name, source),
    source?.loss && `In its source, ${source.loss}.`,
    stale > 0 &&
      !backlog && [el("a", { href: panelLink(name, "", { order: "stale" }) }, count(stale, "forecast")), stale > 1 ? " are stale." : " is stale."],
  ]
    .filter(Boolean)
    .map((text) => note(text));
}

export function staleBadge(reason) {
  return reason && el("span", { title: `${STALE[reason]}.` }, badge("warn", "Stale"));
}

function backlogText({ at, until, steps }) {
  return at
    ? `Working through a backlog: at ${time(at)}, with ${count(steps, "step")} to go to ${time(until)}.`
    : `Working through a backlog, up to ${time(until)}.`;
}

function openText(name, { step, live, reported, owing, closesAt }) {
  const owed = live > reported && [", and is owed by ", named(name, owing, live - reported)];
  const closes = closesAt ? ["If nothing more comes, it closes ", ahead(closesAt), "."] : "It closes once most have reported.";
  return [`${time(step)} is open. It has ${exact(reported)} of ${count(live, "series", "series")}`, owed, ". ", closes];
}

function sourceText(name, { topic, lag, used, skipped, rejected, lastReject, problem }) {
  const which = ["The source ", el("code", {}, topic)];
  if (problem) {
    return [which, ` is not being read, because ${problem}.`];
  }
  const unread = lag > 0 ? ` has ${count(lag, "record")} unread.` : lag === 0 ? " is read to its end." : " feeds it.";
  const left = skipped > 0 && used === 0 && ` None of its last ${count(skipped, "record")} was for this panel.`;
  const rejects = rejected > 0 && [
    " ",
    el("a", { href: panelLink(name, "rejects") }, count(rejected, "record was", "records were"), " rejected"),
    `, the newest because ${lastReject}.`,
  ];
  return [which, unread, left, rejects];
}

function named(name, ids, total) {
  const shown = ids.slice(0, IDS_SHOWN);
  const links = shown.map((series, index) => [index > 0 && ", ", el("a", { href: panelLink(name, "", { series }) }, series)]);
  return [links, total > shown.length && ` and ${exact(total - shown.length)} more`];
}
