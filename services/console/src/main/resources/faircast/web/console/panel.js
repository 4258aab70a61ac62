// The frame of a panel's pages: its name, its health and its tabs.

import { badge, card, el, note } from "../page/dom.js";
import { exact, time } from "../page/format.js";
import { table } from "../page/table.js";
import { alertsView } from "./alerts.js";
import { get, panelPath } from "./api.js";
import { fairnessTab } from "./fairness.js";
import { forecastsTab } from "./forecasts.js";
import { modelsTab } from "./models.js";
import { describe } from "./overview.js";
import { panelLink } from "./parts.js";
import { rejectsView } from "./rejects.js";
import { flowOf, waitNotes } from "./waiting.js";
import { ago } from "./words.js";

export const TABS = new Map([
  ["", { title: "Forecasts", draw: forecastsTab }],
  ["fairness", { title: "Fairness", draw: fairnessTab }],
  ["alerts", { title: "Alerts", draw: alertsView }],
  ["models", { title: "Models", draw: modelsTab }],
  ["rejects", { title: "Rejects", draw: rejectsView }],
  ["settings", { title: "Settings", draw: settingsTab }],
]);

export function panelPage(view, name, tab) {
  const tally = el("span", { class: "tally" });
  const links = [...TABS].map(([path, { title }]) =>
    el(
      "a",
      { href: panelLink(name, path), "aria-current": path === tab && "page" },
      title,
      path === "alerts" && [" ", tally],
    ),
  );
  const body = el(
    "div",
    { class: "stack" },
    el("nav", { class: "tabs", "aria-label": "This panel" }, links),
    TABS.get(tab).draw(view, name),
  );
  const load = async () => {
    const panel = await get(panelPath(name)).catch((error) => {
      body.hidden = error.status === 404;
      throw error;
    });
    body.hidden = false;
    tally.textContent = panel.firing.total > 0 ? exact(panel.firing.total) : "";
    return { health: panel.health, about: describe(panel) };
  };
  const state = view.region(
    load,
    ({ health, about }) => {
      const { tone, answer } = flowOf(health);
      return [
        badge(tone, answer),
        note(about, health.newestStep && [` · ${time(health.newestStep)} closed `, ago(health.closedAt)]),
      ];
    },
    "state",
  );
  const health = () => get(panelPath(name)).then((panel) => panel.health, () => null);
  const waits = view.region(health, (found) => found && waitNotes(name, found), "waits");
  return [el("div", { class: "title" }, el("h1", {}, name), state), waits, body];
}

function settingsTab(view, name) {
  const load = async () => {
    const { settings, zone, horizon, levels, audit } = await get(panelPath(name));
    const inEffect = {
      zone: [zone],
      horizon: [horizon],
      quantiles: levels,
      "audit.window": [audit.window],
      "audit.every": [audit.every],
    };
    const all = Object.entries({ ...inEffect, ...settings }).sort(([a], [b]) => a.localeCompare(b));
    return all.map(([key, values]) => ({ key, text: values.join(", "), isSet: Object.hasOwn(settings, key) }));
  };
  const columns = [
    { title: "Setting", cell: ({ key }) => el("code", {}, key) },
    { title: "Value", cell: ({ text, isSet }) => [text, " ", !isSet && badge("plain", "default")] },
  ];
  const caption = "The console changes none of these. Edit the panel file, and run faircast panel apply.";
  return view.region(load, (rows) => card("Settings", caption, table("Settings", columns, rows, { limit: 100 })));
}
