// Each member's weight in the ensemble.

import { weightMark } from "../charts/marks.js";
import { card, el } from "../page/dom.js";
import { count, percent } from "../page/format.js";
import { sortedBy, table } from "../page/table.js";

/** `members` have a `name`, a `version` and one of `weights` for each of the `horizons`. `over` ends the caption. */
export function weightsCard({ horizons, members }, over) {
  const mean = ({ weights }) => weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  const rows = sortedBy(members, mean, -1);
  const columns = [
    {
      title: "Member",
      kind: "unbroken",
      value: (member) => member.name,
      cell: ({ name, version }) => [name, version > 0 && el("small", {}, `version ${version}`)],
    },
    ...horizons.map((horizon, index) => ({
      title: count(horizon, "step"),
      hint: "ahead",
      value: (member) => member.weights[index],
      format: percent,
    })),
    { title: "Mean", hint: "0 to 100%", kind: "marks", cell: (member) => weightMark(mean(member)) },
  ];
  return card(
    `${rows[0].name} has the most weight`,
    `Each forecast is a weighted mean of the members', with weights that are learned for each series. These are their means over ${over}. A trained member has none until it has passed the gate, and one that adds nothing rests.`,
    table("The ensemble's weights", columns, rows),
  );
}
