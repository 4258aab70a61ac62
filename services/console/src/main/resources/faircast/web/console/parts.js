// Small pieces that several views use.

import { el, note } from "../page/dom.js";
import { exact } from "../page/format.js";
import { groupingTitle, MAIN_GROUPING } from "../verdicts/groupings.js";
import { address, panelPath } from "./api.js";

export function panelLink(name, tab = "", query = {}) {
  return `#/${address(panelPath(name, tab), query)}`;
}

export function seriesLink(panel, series, names) {
  const name = new Map(names).get(series);
  return [el("a", { href: panelLink(panel, "", { series }) }, series), name && ` ${name}`];
}

/** A card for when there is nothing to show. */
export function emptyCard(title, text, ...more) {
  return el("div", { class: "card empty" }, el("h3", {}, title), note(text), more);
}

/** A menu that sets one of the view's choices. Each of `choices` is a value and its text; the first is the default. */
export function choiceMenu(view, label, name, choices) {
  const options = choices.map(([value, text]) => el("option", { value, selected: value === view.query[name] }, text));
  const select = el("select", { name, change: () => view.choose({ [name]: select.value, offset: "" }) }, options);
  return el("label", { class: "control" }, el("span", {}, label), select);
}

/** The names of a panel's groupings, the main one first. */
export function groupingNames({ settings }) {
  const named = Object.keys(settings).flatMap((key) => key.match(/^groupings\.([^.]+)\./)?.[1] ?? []);
  return [MAIN_GROUPING, ...new Set(named.sort())];
}

/** The grouping that the address names, if the panel has it, or else the main one. */
export function chosenGrouping(view, panel) {
  return groupingNames(panel).find((name) => name === view.query.grouping) ?? MAIN_GROUPING;
}

/** A menu of some groupings, after any `first` choices; or nothing, if there is only the main one. */
export function groupingMenu(view, names, first = []) {
  const choices = names.map((name) => [name, groupingTitle(name)]);
  return (
    names.length > 1 &&
    el("div", { class: "controls" }, choiceMenu(view, "Grouping", "grouping", [...first, ...choices]))
  );
}

/** Steps through the pages of an answer. */
export function pager(view, { total, offset, limit, items }) {
  const button = (text, to, isPossible) =>
    el(
      "button",
      {
        type: "button",
        "aria-disabled": !isPossible && "true",
        click: () => isPossible && view.choose({ offset: to || "" }),
      },
      text,
    );
  return (
    (total > limit || offset > 0) &&
    el(
      "div",
      { class: "pager" },
      note(
        items.length > 0
          ? `${exact(offset + 1)} to ${exact(offset + items.length)} of ${exact(total)}`
          : "Past the end",
      ),
      button("Previous", Math.max(0, Math.min(offset, total) - limit), offset > 0),
      button("Next", offset + limit, offset + limit < total),
    )
  );
}

/** A report as the shared verdicts take it: a figure that is absent is the text of its reason. */
export function withReasons(value) {
  if (value === null || typeof value !== "object") {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(withReasons);
  }
  const isName = (key) => key === "group" || key === "reference";
  const filled = ([key, field]) => [
    key,
    field === null && !isName(key) ? (value.absent?.[key] ?? null) : withReasons(field),
  ];
  return Object.fromEntries(Object.entries(value).map(filled));
}

/** Where a rule is switched off, its figures are still read against the usual tolerance. */
export function tolerancesOf({ audit }) {
  return {
    errorParity: audit.errorParity ?? 0.25,
    coverageParity: audit.coverageParity ?? 0.1,
    minGroupSize: audit.minGroupSize,
  };
}
