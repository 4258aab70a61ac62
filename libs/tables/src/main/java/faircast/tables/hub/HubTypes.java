package faircast.tables.hub;

import faircast.tables.output.Column;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The type that a hub expects of each column in a Parquet file. As in the hubverse's {@code create_hub_schema}, it is
 * the simplest that holds the column's values in every round and task: beside named categories, levels are text.
 */
final class HubTypes {
    static final String OUTPUT_TYPE = "output_type";
    static final String OUTPUT_TYPE_ID = "output_type_id";
    static final String VALUE = "value";

    private static final Map<String, Column.Type> BY_NAME = Map.of(
            "character",
            Column.Type.TEXT,
            "integer",
            Column.Type.WHOLE,
            "double",
            Column.Type.DOUBLE,
            "Date",
            Column.Type.DATE);

    private final Map<String, Column.Type> types = new HashMap<>();

    HubTypes(Json tasks) {
        for (Json round : tasks.at("rounds").items()) {
            round.at("model_tasks").items().forEach(this::addTask);
        }
        named(tasks.at("output_type_id_datatype")).ifPresent(type -> types.put(OUTPUT_TYPE_ID, type));
    }

    static boolean isDate(String text) {
        try {
            return text.length() == "2024-01-06".length()
                    && LocalDate.parse(text).getYear() > 0;
        } catch (DateTimeParseException e) {
            return false;
        }
    }

    Column column(String name) {
        return Column.of(name, types.getOrDefault(name, name.equals(VALUE) ? Column.Type.DOUBLE : Column.Type.TEXT));
    }

    private void addTask(Json task) {
        task.at("task_ids").fields().forEach(this::addListed);
        for (Json output : task.at(OUTPUT_TYPE).fields().values()) {
            addListed(OUTPUT_TYPE_ID, output.at(OUTPUT_TYPE_ID));
            named(output.at("output_type_id_params").at("type")).ifPresent(type -> add(OUTPUT_TYPE_ID, type));
            named(output.at(VALUE).at("type")).ifPresent(type -> add(VALUE, type));
        }
    }

    private void addListed(String name, Json column) {
        for (Json value : TasksFile.listed(column)) {
            if (value.node().isNumber()) {
                add(name, value.node().isInt() ? Column.Type.WHOLE : Column.Type.DOUBLE);
            } else if (!value.cell().equals("NA")) {
                add(name, isDate(value.cell()) ? Column.Type.DATE : Column.Type.TEXT);
            }
        }
    }

    private void add(String name, Column.Type type) {
        types.merge(
                name,
                type,
                (one, other) ->
                        one == other ? one : isNumber(one) && isNumber(other) ? Column.Type.DOUBLE : Column.Type.TEXT);
    }

    private static boolean isNumber(Column.Type type) {
        return type == Column.Type.WHOLE || type == Column.Type.DOUBLE;
    }

    private static Optional<Column.Type> named(Json type) {
        return type.text().map(BY_NAME::get);
    }
}
