import { el } from "../page/dom.js";
import { exact, known, percent, time, timeTicks } from "../page/format.js";
import { chart, legendKey, paintInside, themeColour } from "./plot.js";

const BAND_OPACITY = 0.16;
const MEAN_STYLE = { colour: "accent", dash: [5, 4] };

/**
 * One forecast as a fan, against what happened.
 *
 * `labels` and `actual` run over consecutive steps from `firstStep`. A forecast is {origin, quantiles}, with its
 * quantiles by horizon and then by `levels`, which lie evenly about the median. It may have `means`, by horizon, which
 * are drawn dashed. Of `others` only medians are drawn.
 * Each of `findings`, which are {step, text}, puts a ring around its value. Each of `nowcasts`, which are {step, low,
 * median, high, interval}, is a whisker.
 */
export function fanChart({ label, firstStep, labels, actual, levels, forecast, others = [], findings = [], nowcasts = [] }) {
  const steps = labels.map((text, index) => firstStep + index);
  const median = levels.indexOf(0.5);
  const bands = levels
    .filter((level) => level < 0.5)
    .map((level, low) => ({ low, high: levels.length - 1 - low, label: `${percent(1 - 2 * level)} interval` }));
  const quantile = ({ origin, quantiles }, step, level) =>
    step > origin && level >= 0 ? (quantiles[(step - origin - 1) * levels.length + level] ?? null) : null;

  const found = new Map(findings.filter(({ step }) => known(actual[step - firstStep])).map((one) => [one.step, one]));
  const rings = [...found.keys()].map((step) => [step, actual[step - firstStep]]);

  // A path starts from the value at its origin, so that even a forecast of one step has a width, unless that value
  // was screened out.
  const start = ({ origin }) => (found.has(origin) ? null : actual[origin - firstStep]);
  const path = (source, level) =>
    steps
      .map((step) => [step, step === source.origin ? start(source) : quantile(source, step, level)])
      .filter(([, value]) => known(value));
  const hairs = others.map((other) => path(other, median)).filter((points) => points.length > 1);
  const outlines = bands.map(({ low, high }) => {
    const lower = runsOf(path(forecast, low));
    return runsOf(path(forecast, high)).map((upper, run) => [...upper, ...(lower[run] ?? []).reverse()]);
  });
  const stem = runsOf(path(forecast, median))[0] ?? [];
  const medians = steps.map((step) => quantile(forecast, step, median));
  const means = steps.map((step) => forecast.means?.[step - forecast.origin - 1] ?? null);
  const hasMeans = means.some(known);
  const valuesOf = (paths) => paths.flat().map(([, value]) => value);
  const needed = [...actual, ...medians, ...means, ...nowcasts.flatMap(({ low, high }) => [low, high]), ...valuesOf(outlines.slice(-2).flat())].filter(known);
  const range = fanRange(needed, valuesOf([...outlines.flat(), ...hairs]));

  return chart({
    label,
    x: steps,
    height: 340,
    lines: [
      { values: actual, colour: "ink", width: 1.5, dots: steps.length <= 60 },
      { values: medians, colour: "accent", width: 2.5, dots: medians.filter(known).length <= 6 },
      ...(hasMeans ? [{ values: means, ...MEAN_STYLE, width: 1.5, dots: means.filter(known).length === 1 }] : []),
    ],
    keys: [...fanKeys(bands, hairs.length > 0, hasMeans), ...(rings.length > 0 ? [ringKey()] : []), ...nowcasts.slice(0, 1).map(nowcastKey)],
    xTicks: (splits) => timeTicks(splits.map((step) => labels[step - firstStep])),
    yRange: () => range,
    underlay: (plot) => {
      paintFan(plot, { origin: forecast.origin, outlines: outlines.flat(), hairs, stem });
      paintRings(plot, rings);
      paintWhiskers(plot, nowcasts);
    },
    readout: (index) => {
      const at = (level) => quantile(forecast, steps[index], level);
      const ranges = bands.filter(({ low }) => known(at(low)));
      return [
        time(labels[index]),
        ["What happened", exact(actual[index])],
        ...(found.has(steps[index]) ? [["Screened out", found.get(steps[index]).text]] : []),
        ...nowcasts.filter(({ step }) => step === steps[index]).flatMap(nowcastReadout),
        ...(known(medians[index]) ? [["Median", exact(medians[index])]] : []),
        ...(known(means[index]) ? [["Mean", exact(means[index])]] : []),
        ...ranges.reverse().map((band) => [band.label, `${exact(at(band.low))} to ${exact(at(band.high))}`]),
      ];
    },
  });
}

/** Cuts a path where it skips steps, as it does over times that never occur. */
function runsOf(points) {
  const starts = [...points.keys()].filter((at) => at === 0 || points[at][0] > points[at - 1][0] + 1);
  return starts.map((start, run) => points.slice(start, starts[run + 1]));
}

function fanKeys(bands, hasOthers, hasMeans) {
  const layered = (layers) => 1 - (1 - BAND_OPACITY) ** layers;
  return [
    legendKey("What happened", { colour: "ink" }),
    legendKey("Median", { colour: "accent" }),
    ...(hasMeans ? [legendKey("Mean", MEAN_STYLE)] : []),
    ...bands.map(({ label, low }) => legendKey(label, { colour: "accent", opacity: layered(low + 1) })).reverse(),
    ...(hasOthers ? [legendKey("Medians from other origins", { colour: "faint" })] : []),
  ];
}

function ringKey() {
  return el("span", {}, el("i", { class: "ring" }), "Screened out");
}

function nowcastKey({ interval }) {
  return legendKey(`Nowcast, ${interval}`, { colour: "warn" });
}

function nowcastReadout({ low, median, high, interval }) {
  return [
    ["Nowcast", exact(median)],
    [interval, `${exact(low)} to ${exact(high)}`],
  ];
}

/** A range that holds the needed values, and the others unless they would squash those to under a third of it. */
function fanRange(needed, others) {
  const [low, high] = needed.length > 0 ? [Math.min(...needed), Math.max(...needed)] : [0, 0];
  const room = high - low || Infinity;
  const least = Math.max(low - room, Math.min(low, ...others));
  const most = Math.min(high + room, Math.max(high, ...others));
  const margin = 0.05 * (most - least) || 1;
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most + margin];
}

function paintFan(plot, { origin, outlines, hairs, stem }) {
  paintInside(plot, (ctx) => {
    const trace = (points) => {
      ctx.beginPath();
      points.forEach(([step, value]) => ctx.lineTo(plot.valToPos(step, "x", true), plot.valToPos(value, "y", true)));
    };
    ctx.lineWidth = 1.25 * devicePixelRatio;
    ctx.strokeStyle = themeColour("faint");
    for (const hair of [...hairs, [plot.scales.y.min, plot.scales.y.max].map((value) => [origin, value])]) {
      trace(hair);
      ctx.stroke();
    }
    ctx.lineWidth = 2.5 * devicePixelRatio;
    ctx.strokeStyle = themeColour("accent");
    trace(stem.slice(0, 2));
    ctx.stroke();
    ctx.fillStyle = themeColour("accent");
    ctx.globalAlpha = BAND_OPACITY;
    for (const outline of outlines) {
      trace(outline);
      ctx.fill();
    }
  });
}

/** They are not clipped, since a drop to 0 lies on the axis. */
function paintRings(plot, rings) {
  const { ctx } = plot;
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = 2 * devicePixelRatio;
  ctx.strokeStyle = themeColour("warn");
  for (const [step, value] of rings) {
    ctx.beginPath();
    ctx.arc(plot.valToPos(step, "x", true), plot.valToPos(value, "y", true), 6 * devicePixelRatio, 0, 2 * Math.PI);
    ctx.stroke();
  }
  ctx.restore();
}

function paintWhiskers(plot, nowcasts) {
  paintInside(plot, (ctx) => {
    ctx.lineWidth = 2 * devicePixelRatio;
    ctx.strokeStyle = themeColour("warn");
    for (const { step, low, median, high } of nowcasts) {
      const x = plot.valToPos(step, "x", true);
      const [bottom, middle, top] = [low, median, high].map((value) => plot.valToPos(value, "y", true));
      ctx.beginPath();
      ctx.moveTo(x, bottom);
      ctx.lineTo(x, top);
      ctx.moveTo(x - 5 * devicePixelRatio, middle);
      ctx.lineTo(x + 5 * devicePixelRatio, middle);
      ctx.stroke();
    }
  });
}
