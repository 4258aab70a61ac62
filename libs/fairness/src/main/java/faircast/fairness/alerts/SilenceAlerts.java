package faircast.fairness.alerts;

import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.Severity;
import faircast.fairness.report.Membership;
import faircast.fairness.scores.StepScores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Alerts on a series, group or shard that has had no value for some closed steps in a row. A gap in the whole panel,
 * such as a weekend, closes no steps and so counts for nothing. While a group is silent, its series get no alerts of
 * their own.
 */
public final class SilenceAlerts {
    private static final String KEY = "silences";
    private static final int FORMAT = 1;
    private static final String SERIES = "series/";
    private static final String GROUP = "group/";
    private static final String SHARD = "shard/";

    private final Panel panel;
    private final AuditSettings settings;
    private final Membership groups;
    private final AuditStore store;
    private final AlertBook book;

    /** By path: how many steps had been closed when the silence began. It changes only as silences begin and end. */
    private final SortedMap<String, Long> silentSince = new TreeMap<>();

    /** The groups and shards that have reported, and are not silent. */
    private final SortedSet<String> reporting = new TreeSet<>();

    private byte[] stored;

    public SilenceAlerts(Panel panel, AuditSettings settings, Membership groups, AuditStore store, AlertBook book) {
        this.panel = panel;
        this.settings = settings;
        this.groups = groups;
        this.store = store;
        this.book = book;
        store.get(KEY).ifPresent(this::restore);
        this.stored = toBytes();
    }

    /** Takes every shard's scores of the next step, before which {@code closedBefore} steps had closed. */
    public void pass(long step, long closedBefore, List<StepScores> scores) {
        long time = panel.grid().timeOf(step);
        if (settings.alerts().silentSteps().isPresent()) {
            Set<String> reported = new TreeSet<>();
            scores.forEach(part -> reported.addAll(endSilences(part, time)));
            reporting.removeAll(reported);
            reporting.forEach(path -> silentSince.putIfAbsent(path, closedBefore));
            reporting.clear();
            reporting.addAll(reported);
            scores.forEach(part -> part.missed().forEach(id -> silentSince.putIfAbsent(SERIES + id, closedBefore)));
        }
        judgeAll(step, closedBefore + 1);
    }

    /** Judges every silence by the rule as it now is, given the newest step and how many have closed. */
    public void judgeAll(long step, long closed) {
        long time = panel.grid().timeOf(step);
        new TreeMap<>(silentSince)
                .forEach((path, since) -> settings.alerts()
                        .silentSteps()
                        .ifPresentOrElse(
                                limit -> judge(path, closed - since, limit, time),
                                () -> end(path, time, "The rule was switched off.")));
        save();
    }

    /** Takes values that came late: a series that always reports late is not silent. */
    public void amend(StepScores scores, long newestStep) {
        if (newestStep - scores.step() <= settings.alerts().silentSteps().orElse(0)) {
            reporting.addAll(endSilences(scores, panel.grid().timeOf(newestStep)));
            save();
        }
    }

    /** Ends the silence of whatever has a value in the scores, and returns the paths of its groups and shard. */
    private Set<String> endSilences(StepScores scores, long time) {
        Set<String> reportedGroups = new TreeSet<>();
        for (String id : scores.series().ids()) {
            groups.groupOf(id).ifPresent(reportedGroups::add);
            if (!silentSince.isEmpty()) {
                end(SERIES + id, time, "It is reporting again.");
            }
        }
        Set<String> reported = new TreeSet<>();
        reportedGroups.stream().filter(this::isJudged).forEach(group -> reported.add(GROUP + group));
        boolean shardsAreGroups = panel.sharding().by().isPresent()
                && panel.sharding().by().equals(panel.groups().by());
        if (!panel.sharding().isSingle() && !(shardsAreGroups && isJudged(scores.shard()))) {
            reported.add(SHARD + scores.shard());
        }
        reported.forEach(path -> end(path, time, "It is reporting again."));
        return reported;
    }

    private boolean isJudged(String group) {
        return groups.sizes().getOrDefault(group, 0) >= settings.minGroupSize();
    }

    private void judge(String path, long steps, int limit, long time) {
        String name = path.substring(path.indexOf('/') + 1);
        if (steps > Math.max(panel.history(), limit)) {
            end(path, time, "It has been gone for longer than the kept history, and is no longer watched.");
        } else if (path.startsWith(GROUP) && !isJudged(name)) {
            end(path, time, "The group is gone, or has become too small to judge.");
        } else if (steps >= limit) {
            details(path, name, steps).ifPresent(details -> book.fire(details, time));
        } else {
            book.resolve(idOf(path), time, "The rule now allows a longer silence.", Map.of());
        }
    }

    private Optional<AlertDetails> details(String path, String name, long steps) {
        String span = " for " + AlertText.count(steps, "step") + ": check ";
        Map<String, Double> evidence = Map.of("steps", (double) steps);
        if (path.startsWith(SERIES)) {
            Optional<String> group = groups.groupOf(name);
            if (group.filter(own -> silentSince.containsKey(GROUP + own)).isPresent()) {
                return Optional.empty();
            }
            AlertSubject subject = new AlertSubject(Alert.Kind.SILENT, path, Optional.of(name), group);
            return Optional.of(new AlertDetails(
                    subject,
                    Severity.WARNING,
                    "Series " + name + " has had no value" + span + "its source, and the rejects.",
                    evidence));
        }
        Optional<String> group = path.startsWith(GROUP) ? Optional.of(name) : Optional.empty();
        String message = "No series of " + path.replaceFirst("/", " ") + " has had a value" + span
                + "the feed that they share, and the rejects.";
        return Optional.of(new AlertDetails(
                new AlertSubject(Alert.Kind.SILENT, path, Optional.empty(), group),
                Severity.CRITICAL,
                message,
                evidence));
    }

    private void end(String path, long time, String why) {
        if (silentSince.remove(path) != null) {
            book.resolve(idOf(path), time, why, Map.of());
        }
    }

    private static String idOf(String path) {
        return AlertSubject.ofPanel(Alert.Kind.SILENT, path).id();
    }

    private void save() {
        byte[] bytes = toBytes();
        if (!Arrays.equals(bytes, stored)) {
            store.put(KEY, bytes);
            stored = bytes;
        }
    }

    private byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeTexts(List.copyOf(reporting));
        out.writeInt(silentSince.size());
        silentSince.forEach((path, since) -> {
            out.writeText(path);
            out.writeLong(since);
        });
        return out.toBytes();
    }

    private void restore(byte[] bytes) {
        StateReader in = new StateReader("the state of the silence alerts", bytes, FORMAT);
        reporting.addAll(in.readTexts());
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            silentSince.put(in.readText(), in.readLong());
        }
    }
}
