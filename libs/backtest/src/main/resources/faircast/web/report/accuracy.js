// Error by horizon, and skill against the last value.

import { lineChart } from "../charts/lines.js";
import { lineStyle } from "../charts/plot.js";
import { card, el, foldedCard, note } from "../page/dom.js";
import { count, exact, finePercent, known, number, percent, ratio, signed, tick } from "../page/format.js";
import { table } from "../page/table.js";
import { absences, figureColumn } from "../verdicts/judge.js";
import { MOST_SIDE_BY_SIDE, unequalForecasts } from "./compare.js";

export function accuracySection({ data, model, menuModels }) {
  const horizons = [...new Set(data.models.flatMap(({ report }) => report.horizons.map((one) => one.horizon)))];
  horizons.sort((a, b) => a - b);
  const byHorizon = (title, measure, options) => {
    const valuesOf = ({ report }) =>
      horizons.map((horizon) => report.horizons.find((one) => one.horizon === horizon)?.accuracy[measure]);
    return lineChart({
      label: title,
      titles: horizons.map((horizon) => `${count(horizon, "step")} ahead`),
      lines: modelLines(data, model, menuModels, valuesOf),
      xTicks: (places) => places.map((place) => String(horizons[place] ?? "")),
      xSpace: 32,
      xTitle: `Steps of ${data.step} ahead`,
      height: 220,
      ...options,
    });
  };
  const charts = horizons.length > 1 && [
    card("Error by horizon", "The median's mean absolute error.", byHorizon("Error by horizon", "mae")),
    known(model.report.overall.skill) &&
      card(
        "Skill by horizon",
        "That error over the last value's. Below 1× is better than the last value.",
        byHorizon("Skill by horizon", "skill", {
          format: ratio,
          yFormat: (value) => `${tick(value)}×`,
          rule: 1,
          floating: true,
        }),
      ),
  ];
  const measures = measuresTable(model.report);
  const caveats = [
    data.models.length > MOST_SIDE_BY_SIDE && "The faint lines are the other models.",
    unequalForecasts(data),
  ].filter(Boolean);
  return charts
    ? [
        el("div", { class: "columns" }, charts),
        caveats.length > 0 && note(caveats.join(" ")),
        foldedCard("Every measure, by horizon", measures),
      ]
    : [card("Every measure", "", measures)];
}

/** Of many models, only the picked one, the best and the baseline are named. */
function modelLines(data, picked, menuModels, valuesOf) {
  const baseline = data.models.find(({ name }) => name === data.ranking?.basis.baseline);
  const labelled =
    data.models.length > MOST_SIDE_BY_SIDE
      ? [...new Set([picked, baseline, menuModels[0]].filter(Boolean))]
      : data.models;
  return [
    ...data.models
      .filter((one) => !labelled.includes(one))
      .map((one) => ({ values: valuesOf(one), colour: "faint", width: 1 })),
    ...labelled.map((one, index) => ({ label: one.name, values: valuesOf(one), ...lineStyle(index) })),
  ];
}

function measuresTable({ overall, horizons }) {
  const rows = [{ horizon: "All", accuracy: overall }, ...(horizons.length > 1 ? horizons : [])];
  const measures = [
    ["Scores", "scored", exact],
    ["MAE", "mae", number],
    ["RMSE", "rmse", number],
    ["MAPE", "mape", finePercent],
    ["WMAPE", "wmape", finePercent],
    ["Pinball", "pinball", number],
    ["WIS", "wis", number],
    ["Skill", "skill", ratio],
    ["Bias of medians", "bias", signed],
    ["Bias of means", "meanBias", signed],
    ["80% coverage", "coverage80", percent],
  ];
  const columns = [
    { title: "Horizon", value: (row) => String(row.horizon) },
    ...measures.map(([title, key, format]) => figureColumn(title, "", (row) => row.accuracy[key], format)),
  ];
  return [table("Every measure", columns, rows, { limit: 15 }), absences(measures.map(([, key]) => overall[key]))];
}
