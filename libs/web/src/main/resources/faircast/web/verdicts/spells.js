// Who was served worse, and when. The spells and their sentences are made in Java, by Headline.

import { scaleBetween } from "../charts/marks.js";
import { badge, card, el } from "../page/dom.js";
import { known, number, ratio, time } from "../page/format.js";
import { table } from "../page/table.js";
import { titled } from "./groupings.js";
import { figureColumn, lossUnit } from "./judge.js";

/** A card of sentences, or nothing if there are none. */
export function findingsCard(title, caption, lines) {
  const items = lines.map((line) => el("li", {}, line));
  return items.length > 0 && card(title, caption, el("ul", { class: "findings" }, items));
}

/** A spell as its worse-served side has it. */
function fromTheWorseSide(spell) {
  const isGroup = spell.worse === "group";
  const turned = (figure) => (isGroup || !known(figure) ? figure : 1 / figure);
  const [name, than] = isGroup ? [spell.group, spell.reference] : [spell.reference, spell.group];
  const [loss, otherLoss] = isGroup ? [spell.loss, spell.referenceLoss] : [spell.referenceLoss, spell.loss];
  const [aer, peakAer, hardness, modelPart] = [spell.aer, spell.peakAer, spell.hardness, spell.modelPart].map(turned);
  return { ...spell, name, than, loss, otherLoss, aer, peakAer, hardness, modelPart };
}

export function spellsCard(headline, report) {
  const own = headline.spells.filter((spell) => spell.grouping === report.name);
  const rows = ["group", "reference"]
    .flatMap((side) => own.filter(({ worse }) => worse === side))
    .map(fromTheWorseSide);
  if (rows.length === 0) {
    return false;
  }
  const scale = scaleBetween(Date.parse(headline.from), Date.parse(headline.to));
  const bar = ({ from, to, worse }) => {
    const [left, right] = [from, to].map((label) => scale(Date.parse(label)));
    const style = `left: ${left}%; width: ${right - left}%`;
    return el("div", { class: "spell", "aria-hidden": "true" }, el("i", { class: worse, style }));
  };
  const above = (column, below) => ({ ...column, cell: (row) => [column.cell(row), el("small", {}, below(row))] });
  const modelPart = figureColumn("× The model's part", "", (row) => row.modelPart, ratio);
  const columns = [
    { title: "Served worse", value: (row) => row.name, cell: (row) => [row.name, el("small", {}, `than ${row.than}`)] },
    {
      title: "When",
      hint: `of ${time(headline.from)} to ${time(headline.to)}`,
      kind: "unbroken when",
      value: (row) => row.from,
      cell: (row) => [`${time(row.from)} to ${time(row.to)}`, bar(row)],
    },
    above(
      figureColumn("Loss", lossUnit(report), (row) => row.loss, number),
      (row) => `against ${number(row.otherLoss)}`,
    ),
    above(
      figureColumn("Ratio", "", (row) => row.aer, ratio),
      (row) => `peak ${ratio(row.peakAer)}`,
    ),
    figureColumn("= The series' part", "the last value has it too", (row) => row.hardness, ratio),
    { ...modelPart, cell: (row) => [row.modelToBlame && badge("warn", "Clear"), " ", modelPart.cell(row)] },
  ];
  return card(
    titled("Who was served worse, and when", report),
    "Each row is a spell in which a gap to the reference was clearly beyond the tolerance, and lasted. The model's part is clear where its confidence interval is above 1.",
    table("Spells", columns, rows, { limit: 8 }),
  );
}
