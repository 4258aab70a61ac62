// A view is made of regions, each of which is drawn again when its data changes.

import { el, note } from "../page/dom.js";
import { address } from "./api.js";

const HOLD_MS = 8000;
const FOCUSABLE = "a, button, select, summary, [tabindex]";

/** What is on the screen for one path. `query` holds the reader's choices, which the address keeps. */
export class View {
  #regions = [];

  constructor(path, query) {
    this.path = path;
    this.query = query;
  }

  /** An element that shows `draw(data)` for whatever `load()` gives. */
  region(load, draw, kind) {
    const region = new Region(load, draw, kind);
    this.#regions.push(region);
    return region.element;
  }

  /** The address of this view with some choices changed. */
  link(changes) {
    return `#${address(this.path, { ...this.query, ...changes })}`;
  }

  /** Changes some choices, without a step in the browser's history. */
  choose(changes) {
    location.replace(this.link(changes));
  }

  /** With `asked`, even a region that the reader is using is drawn again. */
  refresh({ asked }) {
    return Promise.all(this.#regions.map((region) => region.refresh(asked)));
  }
}

class Region {
  #load;
  #draw;
  #drawn;
  #turn = 0;
  #oldestWanted = 0;
  #owed = false;
  #usedAt = -Infinity;

  constructor(load, draw, kind) {
    this.#load = load;
    this.#draw = draw;
    this.element = el("div", { class: kind ?? "stack", "aria-busy": "true" });
    for (const event of ["pointermove", "pointerdown", "keydown", "focusin"]) {
      this.element.addEventListener(event, () => (this.#usedAt = performance.now()));
    }
  }

  async refresh(asked) {
    const turn = ++this.#turn;
    this.#owed ||= asked;
    this.#oldestWanted = asked ? turn : this.#oldestWanted;
    const { data, mistake } = await this.#load().then(
      (data) => ({ data }),
      (error) => ({ mistake: [400, 404].includes(error.status) ? error.message : null }),
    );
    // In an outage the last answer stays, and the notice at the top says so.
    if (turn < this.#oldestWanted || mistake === null || (!this.#owed && this.#isInUse())) {
      return;
    }
    this.#oldestWanted = turn;
    const text = JSON.stringify([data, mistake]);
    if (text !== this.#drawn || this.#owed) {
      [this.#drawn, this.#owed] = [text, false];
      this.#replace(
        mistake ? el("div", { class: "card sentence" }, note(`${mistake}.`.replace("?.", "?"))) : this.#draw(data),
      );
    }
  }

  /** Nothing moves from under the pointer or the keys. */
  #isInUse() {
    const isRecent = performance.now() - this.#usedAt < HOLD_MS;
    return (isRecent && this.element.matches(":hover, :has(:focus-visible)")) || this.element.contains(selectedNode());
  }

  #replace(content) {
    const all = (selector) => [...this.element.querySelectorAll(selector)];
    const focused = document.activeElement;
    const place = all(FOCUSABLE).indexOf(focused);
    const open = all("details").map((details) => details.open);
    const scrolled = all(".scroll").map((box) => box.scrollLeft);
    this.element.replaceChildren(...el("div", {}, content).childNodes);
    this.element.removeAttribute("aria-busy");
    all("details").forEach((details, index) => (details.open = open[index] ?? false));
    all(".scroll").forEach((box, index) => (box.scrollLeft = scrolled[index] ?? 0));
    if (place >= 0) {
      const usedAt = this.#usedAt;
      const again = all(FOCUSABLE);
      const nameOf = (one) => `${one.tagName} ${one.ariaLabel ?? one.textContent}`;
      const same = again.find((one) => nameOf(one) === nameOf(focused));
      (same ?? again[Math.min(place, again.length - 1)])?.focus({ preventScroll: true });
      this.#usedAt = usedAt;
    }
  }
}

function selectedNode() {
  const selection = getSelection();
  return selection.isCollapsed ? null : selection.anchorNode;
}
