package faircast.backtest.audit;

import faircast.core.InputException;
import faircast.core.panel.Levels;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.submissions.QuantileTable;
import faircast.tables.submissions.Submission;
import faircast.tables.submissions.Submissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The forecasts that every model has, at the levels that every model has. */
final class SharedForecasts {
    private final List<NavigableMap<StepAhead, QuantileTable>> byModel;
    private final NavigableMap<StepAhead, BitSet> shared = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Levels levels;
    private final int seriesCount;

    SharedForecasts(Submissions submissions, Grid grid) {
        List<Submission> models = submissions.models();
        this.seriesCount = submissions.series().size();
        this.byModel = models.stream().map(model -> byTask(model, grid)).toList();
        byModel.get(0).forEach((task, first) -> {
            BitSet series = (BitSet) first.series().clone();
            byModel.forEach(quantileTables -> series.and(
                    quantileTables.containsKey(task) ? quantileTables.get(task).series() : new BitSet()));
            if (!series.isEmpty()) {
                shared.put(task, series);
            }
        });
        if (shared.isEmpty()) {
            throw new InputException("no valid forecast is in all of "
                    + models.stream().map(Submission::model).collect(Collectors.joining(", "))
                    + " for the same series, time and horizon; audit them one at a time");
        }
        Set<Double> common = new TreeSet<>(models.get(0).levels().toList());
        models.forEach(model -> common.retainAll(model.levels().toList()));
        this.levels = Levels.of(common);
        submissions.leftOut().ifPresent(notes::add);
        models.forEach(this::noteUnshared);
        RoundSteps.mismatch(
                        models.stream()
                                .flatMap(model -> model.quantileTables().keySet().stream())
                                .toList(),
                        grid)
                .ifPresent(notes::add);
        noteUnpairedLevels();
    }

    /** Twice the mean pinball loss is the weighted interval score only if the levels pair up into central intervals. */
    private void noteUnpairedLevels() {
        List<Double> all = levels.toList();
        List<String> lacking = all.stream()
                .map(level -> Levels.tidy(1 - level))
                .filter(partner -> !all.contains(partner))
                .sorted()
                .map(CellText::plain)
                .toList();
        if (!lacking.isEmpty()) {
            notes.add("WIS is not comparable with a hub's, because the levels are one-sided: they lack "
                    + String.join(" and ", lacking)
                    + ". It is twice the mean pinball loss at the levels that there are.");
        }
    }

    Levels levels() {
        return levels;
    }

    NavigableMap<StepAhead, BitSet> tasks() {
        return shared;
    }

    long count() {
        return shared.values().stream().mapToLong(BitSet::cardinality).sum();
    }

    List<String> notes() {
        return notes;
    }

    /** One model's quantiles for a task: {@code [series * levelCount + level]}, and NaN for a series that is not shared. */
    float[] quantiles(int model, StepAhead task) {
        float[] quantiles = new float[seriesCount * levels.count()];
        Arrays.fill(quantiles, Float.NaN);
        QuantileTable quantileTable = Objects.requireNonNull(byModel.get(model).get(task));
        Objects.requireNonNull(shared.get(task)).stream().forEach(series -> {
            for (int level = 0; level < levels.count(); level++) {
                quantiles[series * levels.count() + level] = quantileTable.at(series, levels.at(level));
            }
        });
        return quantiles;
    }

    private static NavigableMap<StepAhead, QuantileTable> byTask(Submission model, Grid grid) {
        RoundSteps.require(model.quantileTables().keySet(), grid);
        NavigableMap<StepAhead, QuantileTable> quantileTables = new TreeMap<>();
        model.quantileTables().forEach((times, quantileTable) -> {
            StepAhead task = new StepAhead(times.stepOn(grid), times.lead());
            if (quantileTables.put(task, quantileTable) != null) {
                throw new InputException(model.model() + " has two sets of forecasts of the step "
                        + grid.format(task.step()) + " at horizon " + times.horizon()
                        + "; keep one round for each step of " + grid.size() + ", or give a finer truth");
            }
        });
        return quantileTables;
    }

    private void noteUnshared(Submission model) {
        long own = model.quantileTables().values().stream()
                .mapToLong(quantileTable -> quantileTable.series().cardinality())
                .sum();
        if (own > count()) {
            notes.add("Of the " + own + " forecasts of " + model.model() + ", only the " + count()
                    + " that every model has are compared.");
        }
        if (!model.levels().equals(levels)) {
            notes.add(model.model() + " is scored only on the levels that every model has: " + levels + ".");
        }
    }
}
