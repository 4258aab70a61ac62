// The worst-served slices: series that share an attribute or two, whether or not anyone declared them a group.

import { card, el, note } from "../page/dom.js";
import { count, known } from "../page/format.js";

/** `confirmedOn(slice, index)` gives the dates on which a slice held, in words. */
export function slicesCard({ slices }, confirmedOn) {
  if (!slices) {
    return false;
  }
  const { searched, confirmed } = slices;
  if (confirmed.length === 0 && !known(searched)) {
    return typeof searched === "string" && note(`No worst-served slice is named, since ${searched}.`);
  }
  const tried = known(searched) ? count(searched, "slice") : "the slices";
  const method = `A search compared ${tried}, each of one attribute or two, by skill, coverage and bias.`;
  if (confirmed.length === 0) {
    return card("No slice is clearly served worse", `${method} None held up on later steps.`);
  }
  // One slice can be the worst by several measures.
  const entry = (words) => {
    const own = confirmed.filter((slice) => slice.words === words);
    const when = confirmedOn(own[0], confirmed.indexOf(own[0]));
    const findings = own.map(({ finding }) => el("p", {}, finding));
    return el("li", {}, el("b", {}, words), findings, note(`${count(own[0].size, "series", "series")}, ${when}.`));
  };
  return card(
    "The worst-served slices",
    `${method} These held on later steps that it had not seen, and the figures are from those.`,
    el("ul", { class: "findings slices" }, [...new Set(confirmed.map(({ words }) => words))].map(entry)),
  );
}
