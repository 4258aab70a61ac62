// Who was served worse, and when. The spells and their sentences are made in Java, by Headline.

import { scaleBetween } from "../charts/marks.js";
import { badge, card, el } from "../page/dom.js";
import { known, number, ratio, time } from "../page/format.js";
import { table } from "../page/table.js";
import { titled } from "../verdicts/groupings.js";
import { figureColumn, lossUnit } from "../verdicts/judge.js";

/** The headline's lines after the first, which its answer has, and the slices. */
export function alsoWorseCard({ headline, report }) {
  const slices = report.slices.confirmed.map(({ words, finding }) => [el("b", {}, words), `. ${finding}`]);
  const lines = [...headline.lines.slice(1), ...slices];
  return (
    lines.length > 0 &&
    card(
      headline.lines.length > 0 ? "Who else was served worse, and when" : "Slices that are served worse",
      undefined,
      el(
        "ul",
        { class: "findings" },
        lines.map((line) => el("li", {}, line)),
      ),
    )
  );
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

export function spellsCard({ model: { headline, period }, report }) {
  const own = headline.spells.filter((spell) => spell.grouping === report.name);
  const rows = ["group", "reference"].flatMap((side) => own.filter(({ worse }) => worse === side)).map(fromTheWorseSide);
  const scale = scaleBetween(Date.parse(period.from), Date.parse(period.to));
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
      hint: `of ${time(period.from)} to ${time(period.to)}`,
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
  return (
    rows.length > 0 &&
    card(
      titled("Who was served worse, and when", report),
      "Each row is a spell in which a gap to the reference was clearly beyond the tolerance, and lasted. Gaps at different times can cancel out over the whole period.",
      table("Spells", columns, rows, { limit: 8 }),
    )
  );
}
