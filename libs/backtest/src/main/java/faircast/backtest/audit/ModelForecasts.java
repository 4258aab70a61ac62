package faircast.backtest.audit;

import faircast.core.panel.Levels;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.submissions.ForecastTimes;
import faircast.tables.submissions.QuantileTable;
import faircast.tables.submissions.Submission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** One model's submissions, joined on the truth's steps and series. */
final class ModelForecasts {
    private final String model;
    private final Levels levels;
    private final Grid grid;
    private final NavigableMap<StepAhead, List<Part>> byTask = new TreeMap<>();

    /** One file's forecasts of a task; {@code positions} has the audit's position for each of the file's. */
    private record Part(Submission source, QuantileTable quantiles, int[] positions) {}

    ModelForecasts(String model, Levels levels, Grid grid) {
        this.model = model;
        this.levels = levels;
        this.grid = grid;
    }

    /** Takes a submission whole, or else gives the reason why it cannot. */
    Optional<String> add(Submission submission, int[] positions) {
        Set<StepAhead> seen = new HashSet<>();
        for (Map.Entry<ForecastTimes, QuantileTable> entry :
                submission.quantileTables().entrySet()) {
            StepAhead task = taskOf(entry.getKey());
            String what = "forecasts of the step " + grid.format(task.step()) + " at horizon "
                    + entry.getKey().horizon();
            if (!seen.add(task)) {
                return Optional.of(model + " has two sets of " + what + "; keep one round for each step of "
                        + grid.size() + ", or give a finer truth");
            }
            Part part = new Part(submission, entry.getValue(), positions);
            for (Part earlier : byTask.getOrDefault(task, List.of())) {
                if (contradicts(part, earlier)) {
                    return Optional.of(earlier.source().file() + " has other " + what + "; keep one of the two");
                }
            }
        }
        submission
                .quantileTables()
                .forEach((times, quantiles) -> byTask.computeIfAbsent(taskOf(times), unused -> new ArrayList<>())
                        .add(new Part(submission, quantiles, positions)));
        return Optional.empty();
    }

    private StepAhead taskOf(ForecastTimes times) {
        return new StepAhead(times.stepOn(grid), times.lead());
    }

    private boolean contradicts(Part one, Part other) {
        BitSet both = seriesOf(List.of(one));
        both.and(seriesOf(List.of(other)));
        int seriesCount = seriesOf(List.of(one, other)).length();
        float[] first = quantilesOf(List.of(one), seriesCount);
        float[] second = quantilesOf(List.of(other), seriesCount);
        return both.stream()
                .map(series -> series * levels.count())
                .anyMatch(from ->
                        !Arrays.equals(first, from, from + levels.count(), second, from, from + levels.count()));
    }

    String model() {
        return model;
    }

    Levels levels() {
        return levels;
    }

    NavigableSet<StepAhead> tasks() {
        return byTask.navigableKeySet();
    }

    BitSet series(StepAhead task) {
        return seriesOf(byTask.getOrDefault(task, List.of()));
    }

    /** A task's quantiles: {@code [series * levelCount + level]}, and NaN for a series that has no forecast. */
    float[] quantiles(StepAhead task, int seriesCount) {
        return quantilesOf(byTask.getOrDefault(task, List.of()), seriesCount);
    }

    /** A task's means by series: NaN where its files gave none. */
    float[] means(StepAhead task, int seriesCount) {
        float[] means = new float[seriesCount];
        Arrays.fill(means, Float.NaN);
        for (Part part : byTask.getOrDefault(task, List.of())) {
            part.quantiles().series().stream()
                    .filter(own -> !Float.isNaN(part.quantiles().meanOf(own)))
                    .forEach(own ->
                            means[part.positions()[own]] = part.quantiles().meanOf(own));
        }
        return means;
    }

    private static BitSet seriesOf(List<Part> parts) {
        BitSet series = new BitSet();
        parts.forEach(part -> part.quantiles().series().stream().forEach(own -> series.set(part.positions()[own])));
        return series;
    }

    private float[] quantilesOf(List<Part> parts, int seriesCount) {
        float[] quantiles = new float[seriesCount * levels.count()];
        Arrays.fill(quantiles, Float.NaN);
        for (Part part : parts) {
            part.quantiles().series().stream().forEach(own -> {
                int from = part.positions()[own] * levels.count();
                for (int level = 0; level < levels.count(); level++) {
                    quantiles[from + level] = part.quantiles().at(own, levels.at(level));
                }
            });
        }
        return quantiles;
    }

    /** Sentences on the levels that it is scored at. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (byTask.values().stream()
                .flatMap(List::stream)
                .anyMatch(part -> !part.source().levels().equals(levels))) {
            notes.add(model + " is scored only on the levels that all of its files have: " + levels + ".");
        }
        // Twice the mean pinball loss is the weighted interval score only if the levels pair up into central intervals.
        List<String> lacking = levels.toList().stream()
                .map(level -> Levels.tidy(1 - level))
                .filter(partner -> levels.indexOf(partner) < 0)
                .sorted()
                .map(CellText::plain)
                .toList();
        if (!lacking.isEmpty()) {
            notes.add(
                    "WIS is not comparable with a hub's, because the levels of " + model + " are one-sided: they lack "
                            + String.join(" and ", lacking)
                            + ". It is twice the mean pinball loss at the levels that there are.");
        }
        return notes;
    }
}
