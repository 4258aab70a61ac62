package faircast.tables.submissions;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Levels;
import faircast.tables.table.TableFile;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What scoring takes from a hub's {@code tasks.json}.
 *
 * @param levelsByTarget the targets that have quantiles, in the hub's order, with the levels that every round requires
 */
record HubRules(Map<String, Set<Double>> levelsByTarget) {
    static final HubRules NONE = new HubRules(Map.of());

    private static final int MAX_CHARACTERS = 50_000_000;

    /** A hub can be ranked without its rules, so a file that cannot be read is only noted. */
    static HubRules of(Hub hub, Progress progress) {
        if (!Files.exists(hub.tasks())) {
            return NONE;
        }
        try {
            return of(new ObjectMapper().readTree(TableFile.text(hub.tasks(), MAX_CHARACTERS)));
        } catch (JsonProcessingException | InputException e) {
            progress.note(hub.tasks() + " cannot be read as JSON, so its targets and required levels are not used");
            return NONE;
        }
    }

    private static HubRules of(JsonNode config) {
        Map<String, Set<Double>> levelsByTarget = new LinkedHashMap<>();
        for (JsonNode round : config.path("rounds")) {
            for (JsonNode task : round.path("model_tasks")) {
                JsonNode quantile = task.at("/output_type/quantile");
                if (quantile.isObject()) {
                    JsonNode targets = task.at("/task_ids/target");
                    targets.path("required").forEach(target -> add(target.asText(), quantile, levelsByTarget));
                    targets.path("optional").forEach(target -> add(target.asText(), quantile, levelsByTarget));
                }
            }
        }
        return new HubRules(levelsByTarget);
    }

    private static void add(String target, JsonNode quantile, Map<String, Set<Double>> levelsByTarget) {
        Set<Double> required = new TreeSet<>();
        quantile.at("/output_type_id/required").forEach(level -> required.add(Levels.tidy(level.asDouble())));
        levelsByTarget.computeIfAbsent(target, unused -> required).retainAll(required);
    }

    List<String> targets() {
        return List.copyOf(levelsByTarget.keySet());
    }

    Set<Double> requiredLevels(String target) {
        return levelsByTarget.getOrDefault(target, Set.of());
    }
}
