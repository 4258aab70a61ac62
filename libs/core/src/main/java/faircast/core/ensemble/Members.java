package faircast.core.ensemble;

import faircast.core.history.History;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.TrainedModel;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.StateReader;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A shard's models by name: the simple ones that its panel calls for, and the trained ones that it has been given.
 * Where both have one name, the trained one is a refit of the simple one, and takes its place.
 */
final class Members {
    private final History history;
    private final Models models;
    private final Map<String, Member> simple = new LinkedHashMap<>();
    private final Map<String, Member> trained = new HashMap<>();
    private final Set<String> failures = new LinkedHashSet<>();
    /** The trained models that can serve the panel as it is now set up, in the registry's order. */
    private List<Member> eligible = List.of();

    private Map<String, Member> active = Map.of();
    /** Trained models are given to the engine after it has been restored, so their sections wait for them. */
    private Snapshot unclaimed = new Snapshot();

    Members(History history, Models models) {
        this.history = history;
        this.models = models;
    }

    /** Starts the simple models that the panel now calls for, and closes those that it no longer does. */
    void followPanel() {
        Map<String, Member> before = new HashMap<>(simple);
        simple.clear();
        for (ModelType type : models.usedBy(history.panel())) {
            if (type instanceof ModelType.Simple wanted) {
                Member kept = before.remove(type.name());
                simple.put(type.name(), kept != null ? kept : Member.simple(wanted, history.panel(), failures::add));
            }
        }
        before.values().forEach(Member::close);
        findEligible();
    }

    /** Has every model learn again from the kept history. */
    void restart() {
        simple.values().forEach(Member::close);
        simple.clear();
        trained.values().forEach(Member::fallBehind);
        unclaimed = new Snapshot();
        followPanel();
    }

    /** Adds a trained model, in place of any of the same name. */
    void use(TrainedModel model) {
        String name = model.card().model();
        Member before = trained.get(name);
        if (before == null || !before.is(model)) {
            Member member = Member.trained(model, failures::add);
            Optional.ofNullable(trained.put(name, member)).ifPresent(Member::close);
            findEligible();
            member.restore(unclaimed);
        }
    }

    /** Closes the trained models whose names match. */
    void drop(Predicate<String> names) {
        List<Member> dropped = trained.values().stream()
                .filter(member -> names.test(member.name()))
                .toList();
        dropped.forEach(Member::close);
        trained.values().removeAll(dropped);
        findEligible();
    }

    private void findEligible() {
        List<String> order = models.all().stream().map(ModelType::name).toList();
        eligible = trained.values().stream()
                .filter(member -> member.canServe(history.panel(), models))
                .sorted(Comparator.comparingInt((Member member) -> order.indexOf(member.name()))
                        .thenComparing(Member::name))
                .toList();
    }

    /** Picks the members that will forecast from an origin, and brings them up to date with the history so far. */
    void activate(long origin) {
        Map<String, Member> chosen = new LinkedHashMap<>();
        eligible.stream()
                .filter(member -> member.canForecastFrom(origin))
                .forEach(member -> chosen.put(member.name(), member));
        simple.forEach(chosen::putIfAbsent);
        active = chosen;
        all().filter(member -> !chosen.containsValue(member)).forEach(Member::fallBehind);
        active.values().forEach(member -> member.catchUp(history));
        unclaimed = new Snapshot();
    }

    /** The trained ones come first, in the registry's order. */
    Collection<Member> active() {
        return active.values();
    }

    Set<String> activeNames() {
        return active.keySet();
    }

    Optional<Member> active(String name) {
        return Optional.ofNullable(active.get(name));
    }

    /** The names of the active trained models that are not refits of a simple one. */
    List<String> activeTrainedOnly() {
        return active.keySet().stream()
                .filter(name -> !simple.containsKey(name))
                .toList();
    }

    /** A line for each different failure since the last call. */
    List<String> takeFailures() {
        List<String> taken = List.copyOf(failures);
        failures.clear();
        return taken;
    }

    void save(Snapshot snapshot) {
        all().forEach(member -> member.save(snapshot));
    }

    /** A section of a model that the panel no longer has is dropped. A model that cannot read its own starts afresh. */
    void restore(Snapshot snapshot) {
        unclaimed = snapshot.takeAll(Member.SECTIONS);
        for (Member member : List.copyOf(simple.values())) {
            if (!member.restore(unclaimed)) {
                member.close();
                simple.remove(member.name());
            }
        }
        followPanel();
        catchUpSimple();
    }

    /** Reads one model's part of a snapshot of format 1, which has to be read even if the panel no longer has it. */
    void restoreUnsectioned(ModelType.Simple type, StateReader in) {
        Member stored = Member.simple(type, history.panel(), failures::add);
        stored.restoreUnsectioned(in);
        Objects.requireNonNullElse(simple.replace(type.name(), stored), stored).close();
    }

    /** Learning a long history is slow, so it is done while restoring, and not left to the next step. */
    void catchUpSimple() {
        simple.values().forEach(member -> member.catchUp(history));
    }

    void close() {
        simple.values().forEach(Member::close);
        drop(name -> true);
    }

    private Stream<Member> all() {
        return Stream.concat(simple.values().stream(), trained.values().stream());
    }
}
