// Small charts made of plain elements: an estimate on a scale, for table cells, and a histogram.

import { el } from "../page/dom.js";
import { known } from "../page/format.js";

/** Places values from `least` to `most` between 0 and 100; one outside them is put at the end. */
export function scaleBetween(least, most, transform = (value) => value) {
  const span = transform(most) - transform(least) || 1;
  return (value) => (100 * (transform(Math.max(least, Math.min(most, value))) - transform(least))) / span;
}

function spanning(kind, scale, from, to) {
  const style = `left: ${scale(from)}%; width: ${scale(to) - scale(from)}%`;
  return known(from) && known(to) && el("i", { class: kind, style });
}

/**
 * A dot with its interval, beside the `target` and the `band` ({from, to}) that is tolerated. It repeats figures that
 * its row gives as text, so it is hidden from screen readers.
 */
export function estimateMark(scale, { value, low, high, target, band, tone }) {
  return el(
    "div",
    { class: `estimate ${tone}`, "aria-hidden": "true" },
    band && spanning("band", scale, band.from, band.to),
    spanning("target", scale, target, target),
    spanning("whisker", scale, low, high),
    spanning("dot", scale, value, value),
  );
}

/** A bar from 0 to a weight, on a scale that ends at 1. */
export function weightMark(weight) {
  const bar = { value: weight, low: 0, high: weight, band: { from: 0, to: 1 }, tone: "good" };
  return estimateMark(scaleBetween(0, 1), bar);
}

/** Bars for bins of {count, title, tone}, over evenly spaced `ticks`. `target` is a share of the width. */
export function histogram({ label, bins, ticks, target }) {
  const tallest = Math.max(1, ...bins.map((bin) => bin.count));
  const bars = bins.map(({ count, title, tone }) => {
    const bar = count > 0 && el("i", { class: tone, style: `height: ${(100 * count) / tallest}%` });
    return el("div", { title }, bar);
  });
  const mark = el("span", { class: "target", style: `left: ${100 * target}%` });
  const axis = ticks.map((text) => el("span", {}, text));
  return el(
    "div",
    { class: "histogram", role: "img", "aria-label": label },
    el("div", { class: "bars" }, bars, mark),
    el("div", { class: "ticks" }, axis),
  );
}
