// Alerts with their evidence, for one panel or for all.

import { badge, el, facts, note } from "../page/dom.js";
import { exact, number, percent, ratio, signedPercent } from "../page/format.js";
import { capitalised } from "../verdicts/answers.js";
import { groupingOfAlert, MAIN_GROUPING } from "../verdicts/groupings.js";
import { called } from "../verdicts/judge.js";
import { get, seriesNames } from "./api.js";
import { choiceMenu, emptyCard, groupingMenu, groupingNames, pager, panelLink, seriesLink } from "./parts.js";
import { muteButton, mutesRegion, triageOf } from "./triage.js";
import { ago, duration, KINDS, stepTime } from "./words.js";

const ROWS = 20;
const MOST_PANELS = 500;
const STATUSES = [
  ["firing", "Firing"],
  ["resolved", "Recently resolved"],
];

// In the order in which they are shown. Any other figure follows, under its own name.
const EVIDENCE = new Map([
  ["aer", ["Loss over the reference's", ratio]],
  ["usualAer", ["Usually", ratio]],
  ["coverage", ["Held", percent]],
  ["intervalLevel", ["Promised", percent]],
  ["totalBias", ["Bias of means", signedPercent]],
  ["referenceBias", ["The reference's", signedPercent]],
  ["biasGap", ["Gap", signedPercent]],
  ["relativeSpread", ["Spread of error", number]],
  ["usualRelativeSpread", ["Usually", number]],
  ["tolerance", ["Tolerance", percent]],
  ["skill", ["Error over the last value's", ratio]],
  ["skillRatio", ["Skill over the reference's", ratio]],
  ["loss", ["Loss", number]],
  ["seriesVariance", ["Variance between series", number]],
  ["worstTenthMae", ["MAE of the worst tenth", number]],
  ["probability", ["Probability", percent]],
  ["limit", ["Limit", number]],
  ["median", ["Median", number]],
  ["horizon", ["Steps ahead", exact]],
  ["value", ["Reported", exact]],
  ["usual", ["Usually", number]],
  ["steps", ["Steps without a value", exact]],
  ["seconds", ["Silent for", duration]],
  ["size", ["Series", exact]],
]);

export function alertsView(view, panel) {
  const load = async () => {
    const { status, kind, grouping, group, series, offset } = view.query;
    const [page, panels] = await Promise.all([
      get("alerts", { panel, status, kind, grouping, group, series, offset, limit: ROWS }),
      get("panels", { limit: MOST_PANELS }),
    ]);
    const about = async ({ name, step, settings }) => {
      const ids = page.items
        .filter((alert) => alert.panel === name && alert.series !== null)
        .map((alert) => alert.series);
      return [name, { step, groupings: groupingNames({ settings }), names: await seriesNames(name, ids) }];
    };
    return { page, panels: await Promise.all(panels.items.map(about)) };
  };
  const draw = ({ page, panels }) => {
    const only = view.query.series ?? view.query.group;
    const byName = new Map(panels);
    return [
      only !== undefined &&
        note(
          `Only those about ${only}. `,
          el("a", { href: view.link({ series: "", group: "", offset: "" }) }, "Show all"),
        ),
      page.total === 0
        ? nothing(view)
        : el(
            "ol",
            { class: "card entries" },
            page.items.map((alert) => entry(view, alert, byName.get(alert.panel) ?? {}, !panel)),
          ),
      pager(view, page),
    ];
  };
  const groupings = async () => {
    const { items } = await get("panels", { limit: MOST_PANELS });
    return [...new Set(items.filter(({ name }) => !panel || name === panel).flatMap(groupingNames))];
  };
  const menus = [
    choiceMenu(view, "Show", "status", STATUSES),
    choiceMenu(view, "Kind", "kind", [["", "All"], ...KINDS]),
    view.region(groupings, (names) => groupingMenu(view, names, [["", "All"]]), "optional"),
  ];
  return [
    el("div", { class: "controls" }, menus, panel && muteButton(view, panel)),
    view.region(load, draw),
    mutesRegion(view, panel),
  ];
}

function nothing({ query }) {
  const which = query.kind || query.grouping || query.series || query.group ? "No such alert" : "No alert";
  return query.status === "resolved"
    ? emptyCard(`${which} has resolved lately`, "The alerts topic has a week of them or more.")
    : emptyCard(`${which} is firing`, "A parity alert needs a gap that lasts, so look at the fairness pages too.");
}

function entry(view, alert, { step, names, groupings = [] }, namesPanel) {
  const { panel, kind, status, severity, series, group, message, evidence } = alert;
  const isFiring = status === "firing";
  const grouping = groupingOfAlert(group ?? "", groupings);
  const whole = ["silent", "data-quality"].includes(kind)
    ? panelLink(panel)
    : panelLink(panel, "fairness", { grouping: grouping === MAIN_GROUPING ? "" : grouping });
  const about =
    series === null
      ? el("a", { href: whole }, capitalised(called(group ?? "The panel")))
      : seriesLink(panel, series, names);
  const times = [
    `Fired at ${stepTime(alert.firedAt, step)}`,
    ...(isFiring ? [] : [`resolved at ${stepTime(alert.time, step)}`]),
  ];
  return el(
    "li",
    { class: "alert" },
    el(
      "div",
      { class: "heading" },
      isFiring ? badge(severity === "info" ? "plain" : `warn ${severity}`, severity) : badge("good", status),
      el("h3", {}, about, ` · ${KINDS.get(kind) ?? kind}`),
      namesPanel && el("a", { href: panelLink(panel, "alerts") }, panel),
      note(`${times.join(", ")}; published `, ago(alert.publishedAt)),
    ),
    el("p", {}, message),
    Object.keys(evidence).length > 0 && facts(evidenceOf(evidence)),
    isFiring && triageOf(view, alert),
  );
}

/** A figure's `Low` and `High` are its confidence interval, and go beside it. */
function evidenceOf(evidence) {
  const names = [...new Set([...EVIDENCE.keys(), ...Object.keys(evidence)])];
  const isEnd = (name) => /(Low|High)$/.test(name) && Object.hasOwn(evidence, name.replace(/(Low|High)$/, ""));
  return names
    .filter((name) => Object.hasOwn(evidence, name) && !isEnd(name))
    .map((name) => {
      const [label, format] = EVIDENCE.get(name) ?? [name, number];
      const [low, high] = [evidence[`${name}Low`], evidence[`${name}High`]];
      return [label, [format(evidence[name]), high > low && el("small", {}, ` ${format(low)} to ${format(high)}`)]];
    });
}
