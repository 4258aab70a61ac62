// What happened along the way: the alerts that would have fired, and the gate's decisions.

import { badge, card, el, menu, note } from "../page/dom.js";
import { count, exact, time } from "../page/format.js";
import { table } from "../page/table.js";
import { gateCard } from "../verdicts/gate.js";
import { groupingOfAlert, groupingsOf, groupingTitle } from "../verdicts/groupings.js";
import { called } from "../verdicts/judge.js";

export function alertsSection(view) {
  const { listed, total } = view.model.alerts;
  if (total === 0) {
    return [card("No alert would have fired", "An alert needs a gap beyond its tolerance, evidence, and persistence.")];
  }
  const when = (label, otherwise) => (label ? time(label) : otherwise);
  const about = (alert) => (alert.series ? view.seriesLink(alert.series) : called(alert.group ?? "The whole panel"));
  const columns = [
    { title: "About", value: (alert) => alert.series ?? alert.group ?? "", cell: about },
    {
      title: "Kind",
      value: (alert) => alert.kind,
      kind: "unbroken",
      cell: (alert) => [alert.kind, el("small", {}, alert.severity)],
    },
    { title: "Fired", value: (alert) => alert.fired, kind: "unbroken", cell: (alert) => when(alert.fired) },
    {
      title: "Resolved",
      value: (alert) => alert.resolved,
      kind: "unbroken",
      cell: (alert) => when(alert.resolved, badge("warn", "Still firing")),
    },
    { title: "Message", kind: "prose", cell: (alert) => alert.message },
  ];
  const kinds = [...new Set(listed.map((alert) => alert.kind))];
  const groupings = groupingsOf(view.model.report).map(({ name }) => name);
  const listing = el("div");
  const wanted = { kind: undefined, grouping: undefined };
  const isWanted = ({ kind, group }) =>
    (!wanted.kind || kind === wanted.kind) &&
    (!wanted.grouping || (group !== null && groupingOfAlert(group, groupings) === wanted.grouping));
  const filter = (change) => {
    Object.assign(wanted, change);
    const chosen = listed.filter(isWanted);
    listing.replaceChildren(
      chosen.length > 0 ? table("Alerts", columns, chosen, { limit: 6 }) : note("There is no such alert."),
    );
  };
  filter({});
  const menus = [
    kinds.length > 1 && menu("Kind", ["All", ...kinds], 0, (index) => filter({ kind: kinds[index - 1] })),
    groupings.length > 1 &&
      menu("Grouping", ["All", ...groupings.map(groupingTitle)], 0, (index) =>
        filter({ grouping: groupings[index - 1] }),
      ),
  ];
  const cut = listed.length < total ? ` Of these, ${exact(listed.length)} are listed, those about groups first.` : "";
  return [
    card(
      `${count(total, "alert")} would have fired`,
      `Tune the rules under "alerts" in the panel file before they page anyone.${cut}`,
      menus.some(Boolean) && el("div", { class: "controls" }, menus),
      listing,
    ),
  ];
}

export function trainingSection({ model: { rounds } }) {
  return rounds.length > 0 && [gateCard(rounds)];
}
