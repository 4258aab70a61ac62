package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.hub.Hub;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What scoring takes from a hub's {@code tasks.json}.
 *
 * @param levelsByTarget the targets that have quantiles, in the hub's order, with the levels that every round requires
 */
record HubRules(Map<String, Set<Double>> levelsByTarget) {
    static final HubRules NONE = new HubRules(Map.of());

    /** A hub can be ranked without its rules, so a file that cannot be read is only noted. */
    static HubRules of(HubFolder hub, Progress progress) {
        if (!Files.exists(hub.tasks())) {
            return NONE;
        }
        try {
            return new HubRules(Hub.requiredLevelsIn(hub.tasks()));
        } catch (InputException e) {
            progress.note(e.getMessage() + "; the hub's targets and required levels are not used");
            return NONE;
        }
    }

    List<String> targets() {
        return List.copyOf(levelsByTarget.keySet());
    }

    Set<Double> requiredLevels(String target) {
        return levelsByTarget.getOrDefault(target, Set.of());
    }
}
