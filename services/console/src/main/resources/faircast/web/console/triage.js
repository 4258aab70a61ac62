// Acknowledging and muting: the buttons, their dialogs, and the list of mutes.

import { badge, el, note } from "../page/dom.js";
import { forgetAnswers, get, panelPath, send } from "./api.js";
import { ask, field } from "./dialog.js";
import { panelLink } from "./parts.js";
import { ago, KINDS } from "./words.js";

const NAME_KEY = "faircast.name";
const MOST_MUTES = 500;
const END_FORMAT = {
  day: "numeric",
  month: "short",
  year: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  timeZoneName: "short",
};
const USUAL_LENGTH = "2h";
const LENGTHS = [
  ["30m", "30 minutes"],
  ["2h", "2 hours"],
  ["8h", "8 hours"],
  ["1d", "1 day"],
  ["3d", "3 days"],
  ["1w", "1 week"],
  ["4w", "4 weeks"],
];

/** Who has acknowledged or muted a firing alert, and the buttons to do so. */
export function triageOf(view, alert) {
  const { id, acknowledged, muted } = alert;
  const name = `${alert.panel} ${id}`;
  return [
    acknowledged &&
      marked("Acknowledged", [
        `by ${acknowledged.by}, `,
        ago(acknowledged.at),
        acknowledged.note && `: ${acknowledged.note}`,
      ]),
    muted && marked("Muted", terms(muted)),
    el(
      "div",
      { class: "actions", "data-of": name },
      !acknowledged && button(view, "Acknowledge", name, () => acknowledge(alert)),
      button(view, "Mute…", name, () => muteAround(alert)),
    ),
  ];
}

/** For muting ahead of any alert, as before road works. */
export function muteButton(view, panel) {
  const fields = () => [
    field("Series (any, if empty)", el("input", { type: "text", name: "series", value: view.query.series })),
    field("Group (any, if empty)", el("input", { type: "text", name: "group", value: view.query.group })),
    field("Kind", menu("kind", [["", "Any"], ...KINDS], view.query.kind)),
  ];
  const scopeOf = ({ series, group, kind }) => ({
    series: series.trim() || null,
    group: group.trim() || null,
    kind: kind || null,
  });
  return el("div", { class: "actions" }, button(view, "New mute…", panel, () => mute(panel, fields(), scopeOf)));
}

/** The mutes that hold, of one panel or of all. It is empty while there are none. */
export function mutesRegion(view, panel) {
  const entry = (one) =>
    el(
      "li",
      {},
      el(
        "div",
        { class: "heading" },
        el("h3", {}, scopeText(one)),
        !panel && el("a", { href: panelLink(one.panel, "alerts") }, one.panel),
      ),
      marked("Muted", terms(one)),
      el("div", { class: "actions" }, button(view, "End mute…", `${scopeText(one)}, ${one.id}`, () => unmute(one))),
    );
  return view.region(
    () => get("mutes", { panel, limit: MOST_MUTES }),
    ({ items }) => items.length > 0 && [el("h2", {}, "Mutes"), el("ol", { class: "card entries" }, items.map(entry))],
    "stack mutes",
  );
}

function acknowledge({ panel, id, publishedAt, message }) {
  return ask({
    title: "Acknowledge",
    about: `${message} The others will see that you are dealing with it.`,
    fields: [field("Note (optional)", el("input", { type: "text", name: "note", maxlength: 500 })), nameField()],
    action: "Acknowledge",
    submit: ({ by, note }) => send("POST", panelPath(panel, "acknowledgements"), { id, publishedAt, by, note }),
  });
}

function muteAround({ panel, series, group, kind }) {
  const scopes = [
    series !== null && { series, kind },
    series !== null && { series },
    group !== null && { group, kind },
    group !== null && { group },
    { kind },
    {},
  ].filter(Boolean);
  const choices = scopes.map((scope, index) => [index, scopeText(scope)]);
  return mute(panel, [field("What", menu("scope", choices))], ({ scope }) => scopes[scope]);
}

function mute(panel, scopeFields, scopeOf) {
  return ask({
    title: `Mute alerts of ${panel}`,
    about: "They are not posted, and are still shown here. One that is firing when the mute ends is posted then.",
    fields: [
      scopeFields,
      field("For", menu("for", LENGTHS, USUAL_LENGTH)),
      field("Reason", el("input", { type: "text", name: "reason", required: true, maxlength: 500 })),
      nameField(),
    ],
    action: "Mute",
    submit: ({ for: length, reason, by, ...scope }) =>
      send("POST", panelPath(panel, "mutes"), { ...scopeOf(scope), for: length, reason, by }),
  });
}

function unmute(one) {
  return ask({
    title: "End this mute",
    about: `${scopeText(one)} will be posted again, starting with those that it has held back and are still firing.`,
    action: "End mute",
    submit: () => send("DELETE", panelPath(one.panel, `mutes/${encodeURIComponent(one.id)}`)),
  });
}

/** The list is drawn anew under a dialog, so the focus is put back by name: on the button, or on what is left by it. */
function button(view, text, subject, open) {
  const label = `${text.replace("…", "")}: ${subject}`;
  const click = async () => {
    await open();
    forgetAnswers();
    await view.refresh({ asked: true });
    const all = [...document.querySelectorAll("main .action")];
    const same = all.find((one) => one.ariaLabel === label) ?? all.find((one) => one.parentNode.dataset.of === subject);
    (same ?? document.querySelector("main")).focus({ preventScroll: true });
  };
  return el("button", { type: "button", class: "action", "aria-label": label, click }, text);
}

function menu(name, choices, chosen) {
  const options = choices.map(([value, text]) => el("option", { value, selected: value === chosen }, text));
  return el("select", { name }, options);
}

function nameField() {
  const input = el("input", {
    type: "text",
    name: "by",
    required: true,
    maxlength: 100,
    autocomplete: "name",
    value: inStorage((storage) => storage.getItem(NAME_KEY)),
    input: () => inStorage((storage) => storage.setItem(NAME_KEY, input.value)),
  });
  return field("Your name", input);
}

/** A browser may be set to refuse storage, and the name is then typed each time. */
function inStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function marked(word, details) {
  return el("div", { class: "marked" }, badge("plain", word), note(details));
}

function terms({ by, until, reason }) {
  const end = new Date(until).toLocaleString("en-GB", END_FORMAT);
  return `by ${by}, until ${end}: ${reason}`;
}

function scopeText({ series, group, kind }) {
  const words = [kind ? (KINDS.get(kind) ?? kind) : "All", "alerts"];
  return [...words, series && `of series ${series}`, group && `in group ${group}`].filter(Boolean).join(" ");
}
