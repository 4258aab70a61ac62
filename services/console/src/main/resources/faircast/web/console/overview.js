// The first page: the four questions for everything, and under them for each panel.

import { el, note } from "../page/dom.js";
import { count, exact, time } from "../page/format.js";
import { capitalised, verdictCard } from "../verdicts/answers.js";
import { MAIN_GROUPING } from "../verdicts/groupings.js";
import { get } from "./api.js";
import { emptyCard, pager, panelLink, tolerancesOf } from "./parts.js";
import {
  comingOf,
  comingOfAll,
  firingOf,
  firingOfAll,
  flowOfAll,
  needsAttention,
  parityOf,
  parityOfAll,
} from "./questions.js";
import { outlookSketch, paritySketch, shareSketch } from "./sketches.js";
import { flowOf, waitNotes } from "./waiting.js";
import { ago, span } from "./words.js";

const PANELS_A_PAGE = 20;
const MOST_PANELS = 500;

export function overview(view) {
  const load = async () => {
    const [{ items }, { kafkaAnswers, lag, firing }] = await Promise.all([
      get("panels", { limit: MOST_PANELS }),
      get("status"),
    ]);
    return { panels: items, status: { kafkaAnswers, lag, firing } };
  };
  const draw = ({ panels, status }) => {
    const offset = Number(view.query.offset) || 0;
    const items = [...panels.filter(needsAttention), ...panels.filter((panel) => !needsAttention(panel))].slice(
      offset,
      offset + PANELS_A_PAGE,
    );
    const paging = pager(view, { total: panels.length, offset, limit: PANELS_A_PAGE, items });
    return panels.length === 0 ? welcome() : [answers(panels, status), items.map(panelCard), paging];
  };
  return [el("h1", { class: "unseen" }, "Overview"), view.region(load, draw)];
}

function answers(panels, status) {
  const [coming, parity] = [comingOfAll(panels), parityOfAll(panels)];
  return el(
    "div",
    { class: "four answers" },
    verdictCard("Is data flowing?", undefined, flowOfAll(panels, status)),
    verdictCard("What is coming?", coming.panel && panelLink(coming.panel.name), coming),
    verdictCard("Who is served worse?", parityLink(parity.panel, parity), parity),
    verdictCard("What is firing?", "#/alerts", firingOfAll(status)),
  );
}

/** "228 series · every 5 minutes · graph model, version 2" */
export function describe({ series, step, models, settings }) {
  const named = settings.model?.[0] ?? "auto";
  const trained = models.map(({ model, version }) => `${model} model, version\u00a0${version}`).join(" · ");
  const serving = trained || (named === "auto" ? "simple models" : `${named} model`);
  return `${count(series, "series", "series")} · every ${span(1, step).replace(/^1 /, "")} · ${serving}`;
}

function panelCard(panel) {
  return el(
    "article",
    { class: "card panel" },
    el(
      "div",
      { class: "heading" },
      el("h2", {}, el("a", { href: panelLink(panel.name) }, panel.name)),
      note(describe(panel)),
    ),
    panel.problem && el("p", { class: "notice" }, `Its newest definition is not in effect: ${panel.problem}`),
    el("div", { class: "four" }, flowCell(panel), comingCell(panel), parityCell(panel), firingCell(panel)),
    el("div", { class: "waits" }, waitNotes(panel.name, panel.health)),
  );
}

function cell(title, href, { tone = "plain", answer }, ...children) {
  return el(
    "div",
    { class: `cell verdict ${tone}` },
    el("h3", { class: "eyebrow" }, title),
    el("p", { class: "answer" }, href ? el("a", { href }, capitalised(answer)) : answer),
    children,
  );
}

function flowCell({ health, series }) {
  const newest = health.newestStep && [
    note(`Up to ${time(health.newestStep)}.`),
    note("That step closed ", ago(health.closedAt), "."),
    shareSketch(health.reported, series),
    note(`${exact(health.reported)} of ${exact(series)} had a value.`),
  ];
  return cell("Data", undefined, flowOf(health), newest || note("No step has closed."));
}

function comingCell(panel) {
  const { outlook } = panel;
  const coming = comingOf(panel);
  const detail = outlook && [
    outlookSketch(outlook),
    note(`The mean goes ${coming.move}.`),
    note(`${exact(outlook.rising)} rising, ${exact(outlook.falling)} falling.`),
  ];
  return cell("Coming", panelLink(panel.name), coming, detail);
}

function parityCell(panel) {
  const parity = parityOf(panel);
  const sketch = parity.report && paritySketch(parity.report, tolerancesOf(panel));
  return cell("Served worse", parityLink(panel, parity), parity, sketch || note(parity.detail));
}

/** To the grouping that the answer is about. */
function parityLink(panel, { report }) {
  return panelLink(panel.name, "fairness", { grouping: report?.name === MAIN_GROUPING ? "" : report?.name });
}

function firingCell({ name, firing }) {
  const message = firing.first && el("p", { class: "note clipped" }, firing.first.message);
  return cell("Firing", panelLink(name, "alerts"), firingOf(firing), message);
}

function welcome() {
  const step = (text, command) => el("div", {}, note(text), el("pre", { tabindex: 0 }, command));
  return emptyCard(
    "No panels yet",
    "A panel is a set of series that are forecast and audited together. This page fills as soon as there is one.",
    step("Send a file of your own:", "faircast send your.csv"),
    step(
      "Or have a panel read a topic of yours:",
      "faircast inspect --topic NAME --out panel.yaml\nfaircast panel apply panel.yaml",
    ),
    step("Or stop this server, and watch simulated data:", "faircast demo"),
  );
}
