package faircast.tables.submissions;

import faircast.core.InputException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The hubverse targets that have quantiles with a horizon, and the choice of the one to score. */
final class Targets {
    private final SortedMap<String, Set<String>> modelsByTarget = new TreeMap<>();
    private Optional<String> read;

    /** A target, and why it was taken in a sentence; none if the user named it or there is no other. */
    record Choice(String target, Optional<String> why) {}

    /** Reads the rows of one target: this, or else the first that is met. */
    Targets(Optional<String> read) {
        this.read = read;
    }

    boolean wants(String target, String model) {
        modelsByTarget.computeIfAbsent(target, unused -> new HashSet<>()).add(model);
        if (read.isEmpty()) {
            read = Optional.of(target);
        }
        return read.get().equals(target);
    }

    Optional<String> read() {
        return read;
    }

    Set<String> all() {
        return modelsByTarget.keySet();
    }

    Choice named(String target) {
        if (!all().contains(target)) {
            throw new InputException("no quantile forecast has the target \"" + target + "\"; "
                    + (all().isEmpty() ? "leave out --target" : "there are " + quoted(all())));
        }
        return new Choice(target, Optional.empty());
    }

    /** The one target that can be scored. Only a hub, which has its rules, has a main target among several. */
    Choice choose(Set<String> inTruth, Optional<HubRules> hub) {
        List<String> withOutcomes = all().stream().filter(inTruth::contains).toList();
        List<String> open = withOutcomes.isEmpty() ? List.copyOf(all()) : withOutcomes;
        if (open.size() == 1) {
            return because(open.get(0), "the only one that the truth has");
        }
        return hub.flatMap(rules -> rules.targets().stream()
                        .filter(open::contains)
                        .findFirst()
                        .map(target -> because(target, "the first in the hub's tasks.json"))
                        .or(() -> ofMostModels(open)))
                .orElseThrow(() -> new InputException(
                        "the forecasts have " + all().size() + " targets; choose one with --target: " + quoted(all())));
    }

    private Optional<Choice> ofMostModels(List<String> open) {
        int most = open.stream().mapToInt(this::modelCount).max().orElse(0);
        List<String> leading =
                open.stream().filter(target -> modelCount(target) == most).toList();
        return leading.size() == 1
                ? Optional.of(because(leading.get(0), "the one that most models forecast"))
                : Optional.empty();
    }

    private int modelCount(String target) {
        return modelsByTarget.getOrDefault(target, Set.of()).size();
    }

    private Choice because(String target, String reason) {
        List<String> others =
                all().stream().filter(other -> !other.equals(target)).toList();
        String why =
                "The target is \"" + target + "\", " + reason + ". --target chooses another: " + quoted(others) + ".";
        return new Choice(target, others.isEmpty() ? Optional.empty() : Optional.of(why));
    }

    private static String quoted(Collection<String> names) {
        return names.stream().map(name -> "\"" + name + "\"").collect(Collectors.joining(", "));
    }
}
