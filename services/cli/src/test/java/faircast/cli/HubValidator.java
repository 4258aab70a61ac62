package faircast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges a CSV submission of weekly quantiles by the first round of a tasks.json, as a hub would. It uses no class of
 * Faircast's, and works the other way round from the writer: it expands every combination that the hub allows.
 */
final class HubValidator {
    private static final List<String> OUTPUT = List.of("output_type", "output_type_id", "value");

    private final JsonNode round;
    private final List<String> faults = new ArrayList<>();
    private final Map<Map<String, String>, TreeMap<Double, Double>> quantiles = new HashMap<>();

    private HubValidator(JsonNode round) {
        this.round = round;
    }

    static List<String> faults(String tasks, String csv) throws IOException {
        HubValidator validator = new HubValidator(
                new ObjectMapper().readTree(tasks).get("rounds").get(0));
        List<String> lines = csv.lines().toList();
        List<String> header = List.of(lines.get(0).split(","));
        validator.checkColumns(header);
        lines.stream().skip(1).forEach(line -> validator.add(header, line.split(",", -1)));
        validator.checkTasks();
        return validator.faults;
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }

    private void checkColumns(List<String> header) {
        Set<String> wanted = new HashSet<>(OUTPUT);
        round.get("model_tasks")
                .forEach(task -> task.get("task_ids").fieldNames().forEachRemaining(wanted::add));
        require(wanted.equals(Set.copyOf(header)) && wanted.size() == header.size(), "columns");
    }

    private void add(List<String> header, String[] cells) {
        Map<String, String> row = new HashMap<>();
        header.forEach(name -> row.put(name, cells[header.indexOf(name)]));
        require("quantile".equals(row.remove("output_type")), "output type");
        double level = Double.parseDouble(row.remove("output_type_id"));
        double value = Double.parseDouble(row.remove("value"));
        row.values().removeIf(String::isEmpty);
        require(quantiles.computeIfAbsent(row, unused -> new TreeMap<>()).put(level, value) == null, "repeated row");
    }

    private void checkTasks() {
        String idColumn = round.get("round_id").asText();
        Set<String> ids =
                quantiles.keySet().stream().map(row -> row.get(idColumn)).collect(Collectors.toSet());
        require(ids.size() == 1, "not one round");
        Set<Map<String, String>> unclaimed = new HashSet<>(quantiles.keySet());
        for (JsonNode task : round.get("model_tasks")) {
            JsonNode rules = task.get("output_type").get("quantile");
            List<Map<String, String>> allowed =
                    rules == null ? List.of() : combinations(task.get("task_ids"), idColumn);
            for (Map<String, String> row : allowed) {
                if (unclaimed.remove(row)) {
                    checkValues(rules, quantiles.get(row));
                    allowed.stream()
                            .filter(other -> isRequiredBeside(row, other, task.get("task_ids")))
                            .forEach(other -> require(quantiles.containsKey(other), "lacks a required row"));
                }
            }
        }
        require(unclaimed.isEmpty(), "a row that no task allows");
    }

    private static List<Map<String, String>> combinations(JsonNode ids, String idColumn) {
        List<Map<String, String>> rows = List.of(Map.of());
        for (Map.Entry<String, JsonNode> column : ids.properties()) {
            List<String> values = listed(column.getValue(), "required", "optional");
            if (!values.isEmpty()) {
                rows = rows.stream()
                        .flatMap(row -> values.stream().map(value -> with(row, column.getKey(), value)))
                        .toList();
            }
        }
        return rows.stream().filter(row -> isDatedByItsHorizon(row, idColumn)).toList();
    }

    private static boolean isDatedByItsHorizon(Map<String, String> row, String idColumn) {
        String date = row.getOrDefault("target_end_date", row.get("target_date"));
        return date == null
                || LocalDate.parse(row.get(idColumn))
                        .plusWeeks(Long.parseLong(row.get("horizon")))
                        .toString()
                        .equals(date);
    }

    private static boolean isRequiredBeside(Map<String, String> row, Map<String, String> other, JsonNode ids) {
        return other.keySet().stream()
                .filter(column -> !column.matches("target_(end_)?date"))
                .allMatch(column -> other.get(column).equals(row.get(column))
                        || listed(ids.get(column), "required").contains(other.get(column)));
    }

    private void checkValues(JsonNode rules, TreeMap<Double, Double> byLevel) {
        JsonNode levels = rules.get("output_type_id");
        require(byLevel.keySet().containsAll(numbers(listed(levels, "required"))), "lacks a level");
        require(numbers(listed(levels, "required", "optional")).containsAll(byLevel.keySet()), "an unknown level");
        List<Double> values = List.copyOf(byLevel.values());
        require(values.equals(values.stream().sorted().toList()), "decreasing");
        JsonNode limits = rules.get("value");
        for (double value : values) {
            require(value >= limits.path("minimum").asDouble(-Double.MAX_VALUE), "below the minimum");
            require(value <= limits.path("maximum").asDouble(Double.MAX_VALUE), "above the maximum");
            require(value % 1 == 0 || !limits.get("type").asText().equals("integer"), "not an integer");
        }
    }

    private static List<Double> numbers(List<String> texts) {
        return texts.stream().map(Double::valueOf).toList();
    }

    private static List<String> listed(JsonNode column, String... kinds) {
        return Stream.of(kinds)
                .flatMap(kind -> column.path(kind).valueStream())
                .map(JsonNode::asText)
                .toList();
    }

    private static Map<String, String> with(Map<String, String> row, String column, String value) {
        Map<String, String> longer = new HashMap<>(row);
        longer.put(column, value);
        return longer;
    }
}
