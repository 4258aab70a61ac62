// What a model has learned about the chosen series: its fuzzy rules, or its links in the graph.

import { weightMark } from "../charts/marks.js";
import { networkMap } from "../charts/network.js";
import { card, el, note } from "../page/dom.js";
import { known, number, percent, signed } from "../page/format.js";
import { table } from "../page/table.js";

export function rulesCard({ bulk, model, choice }) {
  if (!model.rules) {
    return false;
  }
  const { id } = bulk.series[choice.series];
  const rules = model.rules[choice.series] ?? [];
  const columns = [
    { title: "Rule", cell: (rule) => rule.words },
    {
      title: "Last change",
      value: (rule) => rule.from,
      format: number,
      cell: (rule) => `${signed(rule.from)} to ${signed(rule.to)}`,
    },
    { title: "Forecast change", value: (rule) => rule.change, format: signed },
  ];
  return card(
    `The fuzzy rules of ${id}`,
    "What has followed each kind of change, up to the last origin. After any other kind it forecasts no change.",
    rules.length > 0
      ? table("The fuzzy rules", columns, rules)
      : note("It has none: it is an aggregate, or has never had three values in a row."),
  );
}

/** The card, and a `showSeries(id)` that turns it to a series; nothing if the model has no graph. */
export function graphCard(view) {
  const links = view.model.bulk.edges;
  if (links.length === 0) {
    return undefined;
  }
  const places = view.bulk.series.filter((series) => known(series.latitude) && known(series.longitude));
  const onPick = (id) => view.pickSeries(view.positions.get(id));
  const map = places.length > 1 && networkMap({ label: "The learned links on a map", places, links, onPick });
  const listing = el("div");
  const columns = (id) => [
    { title: `${id} draws on`, cell: (link) => view.seriesLink(link.neighbour) },
    { title: "Weight", value: (link) => link.weight, format: percent },
    { title: "0 to 100%", kind: "marks", cell: (link) => weightMark(link.weight) },
  ];
  const reading = map ? " It is the large orange dot; pick any other. Grey lines are each series' strongest link." : "";
  return {
    element: card(
      "The learned graph",
      `The series whose recent changes count most in the chosen one's forecast.${reading}`,
      el("div", { class: "columns graph" }, map?.element, listing),
    ),
    showSeries: (id) => {
      const own = links.filter((link) => link.series === id);
      listing.replaceChildren(own.length > 0 ? table("Its links", columns(id), own) : note(`${id} has no links.`));
      if (map) {
        map.highlight(id);
      }
    },
  };
}
