// A panel's ensemble weights, its trained models, and the gate's decisions.

import { badge, card } from "../page/dom.js";
import { time } from "../page/format.js";
import { table } from "../page/table.js";
import { gateCard } from "../verdicts/gate.js";
import { weightsCard } from "../verdicts/weights.js";
import { get, panelPath } from "./api.js";
import { emptyCard } from "./parts.js";
import { ago } from "./words.js";

const CHOOSERS = { trainer: "chosen by the trainer", publish: "published by hand", rollback: "rolled back to" };

export function modelsTab(view, name) {
  const load = async () => {
    const parts = ["weights", "models", "decisions"].map((part) => get(panelPath(name, part)));
    const [weights, models, decisions] = await Promise.all(parts);
    return { weights, models: models.items, rounds: decisions.items };
  };
  return view.region(load, ({ weights, models, rounds }) => [
    weights.members.length > 0 && weightsCard(weights, "the series' newest forecasts"),
    models.length > 0
      ? modelsCard(models)
      : emptyCard(
          "No trained model",
          "Simple models forecast until a trained one has passed the gate, or if the panel names one.",
        ),
    rounds.length > 0 && gateCard(rounds),
  ]);
}

function modelsCard(models) {
  const serving = models
    .filter(({ chosenBy }) => chosenBy)
    .map(({ model, version, chosenBy }) => `${model} ${version} serves, ${CHOOSERS[chosenBy]}`);
  const columns = [
    { title: "Model", kind: "unbroken", cell: ({ model, version }) => `${model} ${version}` },
    { title: "State", cell: ({ chosenBy }) => (chosenBy ? badge("good", "Serving") : badge("plain", "Kept")) },
    { title: "Fitted on", kind: "unbroken", cell: ({ from, to }) => `${time(from)} to ${time(to)}` },
    { title: "Published", kind: "unbroken", cell: ({ publishedAt }) => ago(publishedAt) },
  ];
  return card(
    serving.sort().join("; ") || "The simple models serve",
    "faircast model rollback brings back one that is kept.",
    table("Trained models", columns, models),
  );
}
