package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.panel.Levels;
import faircast.tables.cells.CellText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How the data's series and steps answer one of a round's tasks. */
final class TaskPlan {
    private final ModelTask task;
    private final RoundChoice round;
    private final Map<String, String> shared = new LinkedHashMap<>();
    private final SeriesColumns series;
    private final ValueScale scale;
    private final Optional<ValueScale> meanScale;
    private final List<String> levels;

    TaskPlan(ModelTask task, SubmissionPlan.Request request, RoundChoice round, Dataset data) {
        Target target = request.target();
        Map<String, String> given = request.taskIds();
        this.task = task;
        this.round = round;
        shared.put(round.dateColumn(), round.date());
        shared.putAll(target.keys());
        Map<String, Choices> others = new LinkedHashMap<>(task.ids());
        others.keySet()
                .removeIf(name -> shared.containsKey(name)
                        || name.equals(ModelTask.HORIZON)
                        || ModelTask.TARGET_DATES.contains(name));
        others.values().removeIf(Choices::isEmpty);
        for (String name : given.keySet()) {
            if (!others.containsKey(name)) {
                throw new InputException("--task-id cannot set " + CellText.shown(name) + "; in this hub it can set "
                        + (others.isEmpty() ? "nothing" : CellText.shown(others.keySet(), 8)));
            }
        }
        this.series = new SeriesColumns(others, given, data);
        requireDistinct(data.series());
        QuantileRules rules = task.quantiles().orElseThrow();
        this.scale = ValueScale.of(target, rules.values(), data, this::knows);
        this.levels = levelsOf(rules.levels());
        this.meanScale = task.means().filter(unused -> request.wantsMeans()).map(ValueScale::ofMeans);
    }

    /** Ascending. */
    List<String> levels() {
        return levels;
    }

    boolean knows(String id) {
        return series.of(id).isPresent();
    }

    /** Absent if the task lacks the series, the horizon or the date. */
    Optional<Prediction> predict(StepQuantiles expected, Levels given) {
        Map<String, String> ids = new LinkedHashMap<>(shared);
        ids.put(ModelTask.HORIZON, Long.toString(expected.step() - round.step()));
        ModelTask.TARGET_DATES.stream()
                .filter(name -> !task.choices(name).isEmpty())
                .forEach(name -> ids.put(name, round.grid().format(expected.step())));
        Optional<Map<String, String>> own = series.of(expected.series());
        if (own.isEmpty()
                || !ids.entrySet().stream()
                        .allMatch(id -> task.choices(id.getKey()).allows(id.getValue()))) {
            return Optional.empty();
        }
        ids.putAll(own.get());
        return Optional.of(new Prediction(
                ids,
                levels.stream()
                        .map(level -> new Prediction.Quantile(
                                level, scale.apply(expected.quantiles()[given.indexOf(Double.parseDouble(level))])))
                        .toList(),
                meanScale.stream()
                        .mapToDouble(means -> means.apply(expected.meanAt(given)))
                        .findFirst()));
    }

    /** No model here has a least or a greatest value, which the levels 0 and 1 stand for. */
    private static List<String> levelsOf(Choices levels) {
        List<String> ends = List.of("0", "1");
        if (levels.required().stream().anyMatch(ends::contains)) {
            throw new InputException(
                    "the hub requires the quantile at level 0 or 1, and Faircast forecasts only those between");
        }
        return levels.all().stream()
                .filter(level -> !ends.contains(level))
                .sorted(Comparator.comparing(Double::valueOf))
                .toList();
    }

    private void requireDistinct(List<String> ids) {
        Map<Map<String, String>, String> seen = new HashMap<>();
        for (String id : ids) {
            String other = series.of(id).map(values -> seen.put(values, id)).orElse(null);
            if (other != null) {
                throw new InputException("the series " + CellText.shown(other) + " and " + CellText.shown(id)
                        + " are one and the same to the hub; keep one of them, with rows.keep or rows.drop");
            }
        }
    }
}
