// What the correction does to each group's forecasts, and where it has switched itself off.

import { badge, card } from "../page/dom.js";
import { count, percent, ratio, signedPercent } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";
import { namesOf } from "./answers.js";
import { MAIN_GROUPING, titled } from "./groupings.js";

function stateOf({ offShare }) {
  if (offShare === 0) {
    return badge("good", "On");
  }
  const share = offShare < 0.01 ? "under 1%" : percent(Math.min(offShare, 0.99));
  return badge("warn", offShare === 1 ? "Switched off" : `Off for ${share} of forecasts`);
}

/** `all` are the rows of every grouping, so that one which is off is named whichever is shown. `over` is in the caption. */
export function correctionsCard(all, grouping, over) {
  const own = all.filter((row) => row.grouping === grouping).map((row) => ({ ...row, name: row.group }));
  const off = all
    .filter((row) => row.offShare > 0)
    .map((row) => ({ name: row.grouping === MAIN_GROUPING ? row.group : `${row.grouping}=${row.group}` }));
  const figure = (title, hint, key, format) => ({ title, hint, value: (row) => row[key], format });
  const columns = [
    { title: "Group", value: (row) => row.name },
    { title: "Correction", kind: "unbroken", value: (row) => row.offShare, cell: stateOf },
    figure("Moves quantiles", "by this share of the width", "shift", signedPercent),
    figure("Widens intervals", "below 1: narrows", "widthFactor", ratio),
    figure("Moves means", "beyond that", "meanShift", signedPercent),
    figure("Changes the loss", "below 0: it helps", "lossChange", signedPercent),
  ];
  const offFirst = sortedBy(own, (row) => row.offShare, -1);
  const state =
    off.length > 0
      ? `It did harm, and switched itself off, for ${count(off.length, "group")}: ${namesOf(off)}. Their series then go uncorrected, and the figures are what it would have done.`
      : "It switches itself off for a group that it harms, and has not had to.";
  return card(
    titled("The correction of groups", { name: grouping }),
    `Each group's bias and width are corrected as outcomes come in. These are means over ${over}; the width is that of the 80% interval. ${state}`,
    own.length > 0 && table("The correction of groups", columns, offFirst, { limit: 8 }),
  );
}
