// The console's frame: it picks the view that the address names, and keeps it and the notices up to date.

import { el, show } from "../page/dom.js";
import { count, exact } from "../page/format.js";
import { alertsView } from "./alerts.js";
import { forgetAnswers, get } from "./api.js";
import { overview } from "./overview.js";
import { panelPage, TABS } from "./panel.js";
import { emptyCard } from "./parts.js";
import { rejectsView } from "./rejects.js";
import { View } from "./view.js";
import { setClock, updateAges } from "./words.js";

const BETWEEN_UPDATES_MS = 2000;
const MOST_REJECTS = 1000;
const MOST_UNKNOWN_PANELS = 3;
const LISTS = new Map([
  ["/alerts", { title: "Alerts", draw: alertsView }],
  ["/rejects", { title: "Rejects", draw: rejectsView }],
]);

const main = document.getElementById("view");
const live = document.getElementById("live");
let view;
let notices;

function pageAt(path) {
  const [, name, tab = ""] = path.match(/^\/panels\/([^/]+)(?:\/(\w+))?$/) ?? [];
  if (name && TABS.has(tab)) {
    const panel = new URLSearchParams(`name=${name}`).get("name");
    return { title: `${panel} · ${TABS.get(tab).title}`, content: panelPage(view, panel, tab) };
  }
  if (LISTS.has(path)) {
    const { title, draw } = LISTS.get(path);
    return { title, content: [el("h1", {}, title), draw(view)] };
  }
  return path === "/"
    ? { title: "Overview", content: overview(view) }
    : { title: "No such page", content: emptyCard("No such page", el("a", { href: "#/" }, "Go to the overview.")) };
}

function followAddress() {
  const [, path, search] = location.hash.match(/^#?([^?]*)\??(.*)$/);
  const query = Object.fromEntries(new URLSearchParams(search));
  if (view?.path === (path || "/")) {
    view.query = query;
    showChoices(query);
  } else {
    open(path || "/", query);
  }
  update({ asked: true });
}

function open(path, query) {
  const isFirst = view === undefined;
  const wasOnTab = document.activeElement.closest(".tabs") !== null;
  view = new View(path, query);
  const { title, content } = pageAt(path);
  document.title = `${title} · Faircast`;
  show("view", content);
  document
    .querySelectorAll(".bar .links a")
    .forEach((link) => (link.ariaCurrent = link.hash === `#${path}` ? "page" : null));
  if (!isFirst) {
    scrollTo(0, 0);
    ((wasOnTab && main.querySelector(".tabs [aria-current]")) || main).focus({ preventScroll: true });
  }
}

/** The browser's back button changes choices without going through their controls. */
function showChoices(query) {
  for (const control of main.querySelectorAll("select[name], input[name]:not(:focus, [name=at])")) {
    control.value = query[control.name] ?? control.options?.[0].value ?? "";
  }
}

function update(how) {
  forgetAnswers();
  return Promise.all([view.refresh(how), get("status").then(showStatus, showOutage)]);
}

function showStatus(status) {
  const { now, release, kafkaAnswers, catchingUp, firing, rejects, routes, warnings } = status;
  setClock(now);
  show("release", `Faircast ${release}`);
  show("firing", firing.total > 0 && exact(firing.total));
  show("rejects", rejects > 0 && `${exact(rejects)}${rejects >= MOST_REJECTS ? "+" : ""}`);
  showNotices("live", [
    !kafkaAnswers && "Kafka does not answer. What is shown is from before it stopped.",
    catchingUp && "Earlier forecasts are still being read, so some may be missing or old.",
    ...inputNotices(status),
    ...routes.map(({ name, problem }) => problem && `Alerts are waiting for the route ${name}: ${problem}.`),
    ...warnings,
  ]);
}

function inputNotices({ hasForecaster, awaitingRegistry, awaitingPanel }) {
  const waiting = (records) => count(records, "observation waits", "observations wait");
  const panels = Object.entries(awaitingPanel).slice(0, MOST_UNKNOWN_PANELS);
  return [
    !hasForecaster && "No forecaster is running, so no step closes.",
    awaitingRegistry > 0 && `${waiting(awaitingRegistry)} for the schema registry, which does not answer.`,
    ...panels.map(([panel, records]) => `${waiting(records)} for a panel "${panel}" to be applied.`),
  ];
}

function showOutage(error) {
  const cause = error.status ? `Cannot update: ${error.message}.` : "The server does not answer.";
  showNotices("offline", [`${cause} Anything shown is from before that.`]);
}

/** A screen reader reads notices out whenever they are replaced, so they are replaced only when they change. */
function showNotices(state, texts) {
  live.dataset.state = state;
  labelButton();
  const given = texts.filter(Boolean);
  if (notices !== given.join()) {
    notices = given.join();
    show(
      "notices",
      given.map((text) => el("p", { class: "notice" }, text)),
    );
  }
}

function isPaused() {
  return live.ariaPressed === "true";
}

function labelButton() {
  live.textContent = isPaused() ? "Paused" : live.dataset.state === "offline" ? "Offline" : "Live";
}

async function keepUpdating() {
  try {
    if (!isPaused() && !document.hidden) {
      await update({ asked: false });
      updateAges();
    }
  } finally {
    setTimeout(keepUpdating, BETWEEN_UPDATES_MS);
  }
}

live.addEventListener("click", () => {
  live.ariaPressed = String(!isPaused());
  labelButton();
});
addEventListener("hashchange", followAddress);
followAddress();
setTimeout(keepUpdating, BETWEEN_UPDATES_MS);
