import { lineChart } from "../charts/lines.js";
import { lineStyle } from "../charts/plot.js";
import { card, el, menu } from "../page/dom.js";
import { known, time, timeTicks } from "../page/format.js";
import { sortedBy } from "../page/table.js";

const MOST_COLOURED = 4;

// The group that the reader has picked out, which outlasts a redrawing.
const pickedOut = new Map();

/** Groups that are too small to judge swing widely, and would set the scale. */
export function judgedLines({ report, timeline }) {
  const judged = new Set(report.groups.filter((group) => group.judged).map((group) => group.name));
  return judged.size > 1 ? timeline.groups.filter(({ name }) => judged.has(name)) : timeline.groups;
}

/**
 * One measure of each group, window by window. Of many groups one is picked out and the rest are grey: at first the
 * judged group whose figures in the `report` give the most `concern`.
 */
export function timelineCard({ title, caption, report, timeline, groups, measure, concern, options }) {
  const { labels } = timeline;
  if (labels.length < 2 || !groups.some((group) => group[measure].some(known))) {
    return false;
  }
  const plot = el("div");
  const titles = labels.map((label) => `To ${time(label)}`);
  const xTicks = (places) => timeTicks(places.map((place) => labels[place]));
  const draw = (lines) => plot.replaceChildren(lineChart({ label: title, titles, lines, xTicks, ...options }));
  const named = (group, style) => ({ label: group.name, values: group[measure], ...lineStyle(style) });
  if (groups.length <= MOST_COLOURED) {
    // A group keeps its colour from one chart to the next.
    draw(groups.map((group) => named(group, timeline.groups.indexOf(group))));
    return card(title, caption, plot);
  }
  const grey = groups.map((group) => ({ values: group[measure], colour: "faint", width: 1, dots: false }));
  const pick = (index) => draw([...grey, { ...named(groups[index], 0), width: 2.5 }]);
  const names = groups.map((group) => group.name);
  const judged = report.groups.filter((group) => group.judged && names.includes(group.name));
  const wanted = [pickedOut.get(title), sortedBy(judged, concern, -1)[0]?.name].find((name) => names.includes(name));
  const first = Math.max(0, names.indexOf(wanted));
  const onPick = (index) => {
    pickedOut.set(title, names[index]);
    pick(index);
  };
  pick(first);
  return card(title, caption, el("div", { class: "controls" }, menu("Group to pick out", names, first, onPick)), plot);
}
