// Times, spans and kinds of alert in words.

import { el } from "../page/dom.js";
import { count, time } from "../page/format.js";

const UNITS = { s: "second", m: "minute", h: "hour", d: "day", w: "week", mo: "month", y: "year" };
const SPANS = [
  [86_400, "day", "days"],
  [3600, "h", "h"],
  [60, "min", "min"],
  [1, "s", "s"],
];

export const KINDS = new Map([
  ["error-parity", "Error parity"],
  ["coverage-parity", "Coverage parity"],
  ["bias-parity", "Bias parity"],
  ["error-variance", "Error variance"],
  ["threshold", "Threshold"],
  ["silent", "Silent"],
  ["data-quality", "Data quality"],
]);

// The server's clock minus this browser's.
let skew = 0;

export function setClock(serverNow) {
  skew = Date.parse(serverNow) - Date.now();
}

export function duration(seconds) {
  const [size, one, many] = SPANS.find(([size]) => seconds >= 2 * size) ?? SPANS.at(-1);
  return count(Math.floor(seconds / size), one, many);
}

function agoText(instant) {
  const seconds = (Date.now() + skew - Date.parse(instant)) / 1000;
  return seconds < 3 ? "just now" : `${duration(seconds)} ago`;
}

/** How long ago something was by the wall clock. `updateAges` keeps it true. */
export function ago(instant) {
  return el("time", { datetime: instant, title: new Date(instant).toLocaleString() }, agoText(instant));
}

function aheadText(instant) {
  const seconds = (Date.parse(instant) - Date.now() - skew) / 1000;
  return seconds < 3 ? "any moment" : `in ${duration(seconds)}`;
}

/** How long until something by the wall clock, and when that is here. */
export function ahead(instant) {
  const local = new Date(instant).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return [el("time", { datetime: instant, class: "ahead" }, aheadText(instant)), ` (${local})`];
}

export function updateAges() {
  for (const element of document.querySelectorAll("time")) {
    element.textContent = (element.matches(".ahead") ? aheadText : agoText)(element.dateTime);
  }
}

/** "1 hour" for twelve steps of 5m. */
export function span(steps, step) {
  const [, amount, unit] = step.match(/^(\d+)(\D+)$/);
  const total = steps * amount;
  const [size, larger] = { s: [60, "m"], m: [60, "h"], h: [24, "d"] }[unit] ?? [];
  return total % size === 0 ? span(total / size, `1${larger}`) : count(total, UNITS[unit]);
}

/** An ISO time on a panel's grid, with only the parts that its step has. */
export function stepTime(iso, step = "1s") {
  const isDayStart = /T00:00:00[Z+-]/.test(iso);
  const length = isDayStart && /y$/.test(step) ? 4 : isDayStart && /(d|w|mo)$/.test(step) ? 10 : iso.length;
  return time(iso.slice(0, length));
}
