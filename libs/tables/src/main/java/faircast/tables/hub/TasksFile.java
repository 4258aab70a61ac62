package faircast.tables.hub;

import faircast.core.panel.Levels;
import faircast.tables.cells.CellText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the rounds of a {@code tasks.json}, in versions 2 to 6 of the hubverse's schema. */
final class TasksFile {
    private static final String REQUIRED = "required";
    private static final String OPTIONAL = "optional";

    private TasksFile() {}

    static List<HubRound> rounds(Json tasks) {
        if (!tasks.node().has("rounds")) {
            throw tasks.mustBe("a hub's tasks.json, which has \"rounds\"");
        }
        return tasks.at("rounds").someItems().stream().map(TasksFile::round).toList();
    }

    /** Every value that a column lists. */
    static List<Json> listed(Json column) {
        return Stream.of(REQUIRED, OPTIONAL)
                .flatMap(kind -> column.at(kind).items().stream())
                .toList();
    }

    private static HubRound round(Json round) {
        return new HubRound(
                round.at("round_id").cell(),
                round.at("round_id_from_variable").flag(true),
                round.at("model_tasks").someItems().stream()
                        .map(TasksFile::task)
                        .toList(),
                round.at("file_format").items().stream().map(Json::cell).toList());
    }

    private static ModelTask task(Json task) {
        Map<String, Choices> ids = new LinkedHashMap<>();
        task.at("task_ids")
                .fields()
                .forEach((name, column) -> ids.put(
                        name, choices(column, name.equals(ModelTask.HORIZON) ? TasksFile::horizon : Json::cell)));
        Map<String, Json> outputs = task.at("output_type").fields();
        List<Target> targets = task.at("target_metadata").items().stream()
                .map(TasksFile::target)
                .toList();
        return new ModelTask(
                ids,
                Optional.ofNullable(outputs.get(ModelTask.QUANTILE)).map(TasksFile::quantiles),
                Optional.ofNullable(outputs.get(ModelTask.MEAN)).map(TasksFile::values),
                outputs.entrySet().stream()
                        .filter(output -> isRequired(output.getValue()))
                        .map(Map.Entry::getKey)
                        .toList(),
                targets.isEmpty() ? undescribed(ids.getOrDefault("target", Choices.NONE)) : targets);
    }

    private static Choices choices(Json column, Function<Json, String> cell) {
        Function<String, List<String>> of = kind -> column.at(kind).items().stream()
                .filter(value -> !value.cell().equals("NA"))
                .map(cell)
                .toList();
        return new Choices(of.apply(REQUIRED), of.apply(OPTIONAL));
    }

    private static String horizon(Json horizon) {
        if (!horizon.cell().matches("0|-?[1-9]\\d{0,5}")) {
            throw horizon.mustBe("a whole number of steps");
        }
        return horizon.cell();
    }

    /** Before version 4 a hub said so by requiring one of the type's ids. */
    private static boolean isRequired(Json output) {
        return output.at("is_required")
                .flag(output.at("output_type_id").at(REQUIRED).isPresent()
                        || output.at("output_type_id_params").at("is_required").flag(false));
    }

    private static QuantileRules quantiles(Json output) {
        Choices levels = choices(output.at("output_type_id"), TasksFile::level);
        if (levels.isEmpty()) {
            throw output.at("output_type_id").mustBe("a list of required or optional levels");
        }
        return new QuantileRules(levels, values(output));
    }

    private static ValueRules values(Json output) {
        Json value = output.at("value");
        return new ValueRules(
                value.at("type").text().equals(Optional.of("integer")),
                value.at("minimum").number(Double.NEGATIVE_INFINITY),
                value.at("maximum").number(Double.POSITIVE_INFINITY));
    }

    private static String level(Json level) {
        double number = level.number(0);
        if (number < 0 || number > 1) {
            throw level.mustBe("a level from 0 to 1");
        }
        return CellText.plain(Levels.tidy(number));
    }

    private static Target target(Json target) {
        Map<String, String> keys = new LinkedHashMap<>();
        target.at("target_keys")
                .fields()
                .forEach((column, value) ->
                        keys.put(column, value.someItems().get(0).cell()));
        return new Target(
                target.at("target_id").cell(),
                keys,
                target.at("is_step_ahead").flag(true),
                target.at("time_unit").text(),
                target.at("target_units").text().orElse("").toLowerCase(Locale.ROOT));
    }

    private static List<Target> undescribed(Choices names) {
        return names.all().stream()
                .map(name -> new Target(name, Map.of("target", name), true, Optional.empty(), ""))
                .toList();
    }
}
