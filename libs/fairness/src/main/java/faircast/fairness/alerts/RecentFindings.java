package faircast.fairness.alerts;

import faircast.core.screening.Finding;
import faircast.core.screening.StoredFindings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import faircast.fairness.scores.StepScores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The findings that came with the last few steps' scores, in the store and in memory. */
final class RecentFindings {
    private static final String PREFIX = "findings/";
    private static final int FORMAT = 1;

    private final AuditStore store;
    private final SortedMap<Source, List<Finding>> bySource = new TreeMap<>(
            Comparator.comparingLong(Source::step).thenComparing(Source::shard).thenComparingInt(Source::part));

    /** The part of a shard's scores that some findings came in. */
    private record Source(long step, String shard, int part) {
        String key() {
            return PREFIX + step + "/" + part + "/" + shard;
        }
    }

    RecentFindings(AuditStore store) {
        this.store = store;
        for (String key : store.keysUnder(PREFIX)) {
            StateReader in = new StateReader("a step's findings", store.get(key).orElseThrow(), FORMAT);
            bySource.put(new Source(in.readLong(), in.readText(), in.readInt()), StoredFindings.read(in));
        }
    }

    /** A step's first part replaces all that the shard gave for it before. Returns whether anything may have changed. */
    boolean put(StepScores scores) {
        boolean hadAny = scores.part().index() == 0
                && !remove(source -> source.step == scores.step() && source.shard.equals(scores.shard()))
                        .isEmpty();
        if (!scores.findings().isEmpty()) {
            Source source =
                    new Source(scores.step(), scores.shard(), scores.part().index());
            StateWriter out = new StateWriter(FORMAT);
            out.writeLong(source.step);
            out.writeText(source.shard);
            out.writeInt(source.part);
            StoredFindings.write(out, scores.findings());
            store.put(source.key(), out.toBytes());
            bySource.put(source, scores.findings());
        }
        return hadAny || !scores.findings().isEmpty();
    }

    /** Returns what it has removed. */
    List<Finding> removeBefore(long step) {
        return remove(source -> source.step < step);
    }

    private List<Finding> remove(Predicate<Source> which) {
        List<Finding> removed = new ArrayList<>();
        for (Source source : bySource.keySet().stream().filter(which).toList()) {
            store.delete(source.key());
            removed.addAll(bySource.remove(source));
        }
        return removed;
    }

    /** In the order in which they were made. */
    List<Finding> all() {
        return bySource.values().stream().flatMap(List::stream).toList();
    }
}
