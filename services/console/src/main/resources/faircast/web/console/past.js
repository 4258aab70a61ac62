// The controls that turn a series' chart back to an earlier forecast.

import { el, note } from "../page/dom.js";
import { time } from "../page/format.js";
import { address, panelPath } from "./api.js";

/** The input is made once, and outside any region, so that an update does not take it from under the reader's keys. */
export function originPicker(view, name, load) {
  const input = el("input", { type: "date", name: "at", change: () => input.validity.valid && view.choose({ at: input.value }) });
  const draw = ({ step, detail }) => {
    const origins = detail?.origins;
    label.hidden = !origins;
    if (!origins) {
      return false;
    }
    const length = /\d[smh]$/.test(step) ? 16 : 10;
    // A step of a year is written as the year alone.
    const local = (origin) => (origin.length === 4 ? `${origin}-01-01` : origin.slice(0, length));
    input.type = length === 16 ? "datetime-local" : "date";
    input.min = local(origins.first);
    if (document.activeElement !== input) {
      input.value = view.query.at && detail.forecast ? local(detail.forecast.origin) : "";
    }
    return buttons(view, name, detail);
  };
  const label = el("label", { class: "control", hidden: true }, el("span", {}, "What did it say at"), input);
  return el("div", { class: "controls origins" }, label, view.region(load, draw, "pager"));
}

function buttons(view, name, { origins }) {
  const { at, q } = view.query;
  const button = (text, to) =>
    el("button", { type: "button", "aria-disabled": to === null && "true", click: () => to !== null && view.choose({ at: to }) }, text);
  const csv = address(`api/${panelPath(name, "past.csv")}`, { at, q, means: true });
  return [
    button("Earlier", origins.earlier),
    button("Later", origins.later),
    button("Now", at ? "" : null),
    at ? el("a", { href: csv }, "All from then, as CSV") : note(`Kept since ${time(origins.first)}.`),
  ];
}
