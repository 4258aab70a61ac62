package faircast.tables.hub;

import faircast.tables.cells.CellText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks finished rows against a round, as a hub does. It knows nothing of how they were made. */
final class SubmissionCheck {
    private final HubRound round;
    private final Set<Map<String, String>> keys = new HashSet<>();

    private SubmissionCheck(HubRound round) {
        this.round = round;
    }

    /** A phrase for the user; absent if the hub would take them. */
    static Optional<String> firstFault(HubRound round, List<Prediction> predictions) {
        if (predictions.isEmpty()) {
            return Optional.of("no series and step that it takes has a forecast");
        }
        SubmissionCheck check = new SubmissionCheck(round);
        for (Prediction prediction : predictions) {
            if (!check.keys.add(keyOf(prediction.ids()))) {
                return Optional.of("there are two forecasts of " + check.named(prediction.ids()));
            }
        }
        return Stream.concat(
                        predictions.stream().map(check::faultOf),
                        round.tasks().stream().map(task -> check.unanswered(task, predictions)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> faultOf(Prediction prediction) {
        Optional<ModelTask> task = round.tasks().stream()
                .filter(each -> each.quantiles().isPresent() && takes(each, prediction))
                .findFirst();
        if (task.isEmpty()) {
            return Optional.of("it takes no quantiles of " + named(prediction.ids()));
        }
        return task.get().requiredOutputs().stream()
                .filter(output -> !output.equals(ModelTask.QUANTILE))
                .filter(output ->
                        !output.equals(ModelTask.MEAN) || prediction.mean().isEmpty())
                .map(output -> "it requires the output type " + CellText.shown(output)
                        + (output.equals(ModelTask.MEAN)
                                ? "; add --means"
                                : ", and Faircast writes only quantiles and means"))
                .findFirst()
                .or(() -> valueFault(prediction, task.get().quantiles().orElseThrow())
                        .or(() -> meanFault(prediction, task.get()))
                        .map(fault -> named(prediction.ids()) + " " + fault))
                .or(() -> missingBeside(prediction, task.get()));
    }

    private boolean takes(ModelTask task, Prediction prediction) {
        return round.columns().stream().allMatch(column -> task.choices(column).allows(prediction.id(column)));
    }

    private static Optional<String> valueFault(Prediction prediction, QuantileRules rules) {
        List<String> levels =
                prediction.quantiles().stream().map(Prediction.Quantile::level).toList();
        if (!levels.containsAll(rules.levels().required())
                || !rules.levels().all().containsAll(levels)) {
            return Optional.of("has other levels than the hub's");
        }
        double below = Double.NEGATIVE_INFINITY;
        for (Prediction.Quantile quantile : prediction.quantiles()) {
            double value = quantile.value();
            String has = "has " + value + " at level " + quantile.level() + ", which is ";
            Optional<String> fault = rules.values().faultOf(value);
            if (fault.isPresent()) {
                return Optional.of(has + fault.get());
            }
            if (value < below) {
                return Optional.of(has + "less than at the level before");
            }
            below = value;
        }
        return Optional.empty();
    }

    private static Optional<String> meanFault(Prediction prediction, ModelTask task) {
        if (prediction.mean().isEmpty()) {
            return Optional.empty();
        }
        double mean = prediction.mean().getAsDouble();
        return task.means()
                .map(rules -> rules.faultOf(mean))
                .orElse(Optional.of("not an output that it takes"))
                .map(fault -> "has the mean " + mean + ", which is " + fault);
    }

    /** Whatever is submitted must come with each required value of each other column. */
    private Optional<String> missingBeside(Prediction prediction, ModelTask task) {
        for (String column : keyOf(prediction.ids()).keySet()) {
            List<String> missing = task.choices(column).required().stream()
                    .filter(value -> !isRoundId(column) && !keys.contains(keyOf(with(prediction.ids(), column, value))))
                    .toList();
            if (!missing.isEmpty()) {
                Map<String, String> rest = keyOf(prediction.ids());
                rest.remove(column);
                return Optional.of("it requires " + column + " " + CellText.shown(missing, 8)
                        + ", of which there is no forecast for " + named(rest));
            }
        }
        return Optional.empty();
    }

    /** A task must be answered if it requires an output, and a value of every column. */
    private Optional<String> unanswered(ModelTask task, List<Prediction> predictions) {
        boolean isRequired = !task.requiredOutputs().isEmpty()
                && task.ids().entrySet().stream()
                        .allMatch(column -> isRoundId(column.getKey())
                                ? column.getValue().allows(predictions.get(0).id(column.getKey()))
                                : column.getValue().isEmpty()
                                        || ModelTask.TARGET_DATES.contains(column.getKey())
                                        || !column.getValue().required().isEmpty());
        if (!isRequired || (task.quantiles().isPresent() && predictions.stream().anyMatch(each -> takes(task, each)))) {
            return Optional.empty();
        }
        return Optional.of("it also requires " + String.join(" and ", task.requiredOutputs()) + " output for "
                + CellText.shown(task.targets().stream().map(Target::id).toList(), 4));
    }

    private boolean isRoundId(String column) {
        return round.isIdAColumn() && column.equals(round.id());
    }

    /** The date that is forecast follows from the rest. */
    private static Map<String, String> keyOf(Map<String, String> ids) {
        Map<String, String> key = new LinkedHashMap<>(ids);
        ModelTask.TARGET_DATES.forEach(key::remove);
        return key;
    }

    private static Map<String, String> with(Map<String, String> ids, String column, String value) {
        Map<String, String> changed = new LinkedHashMap<>(ids);
        changed.put(column, value);
        return changed;
    }

    private String named(Map<String, String> ids) {
        return keyOf(ids).entrySet().stream()
                .filter(id -> !isRoundId(id.getKey()))
                .map(id -> id.getKey() + " " + CellText.shown(id.getValue()))
                .collect(Collectors.joining(", "));
    }
}
