package faircast.fairness.windows;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.report.LearnedGroups;
import faircast.fairness.report.Membership;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps learned groups stable, so that a group can be compared with its own past. They are learned again from each
 * window until a full window splits into several groups. After that they are relearned only when many series are new,
 * or after {@link #KEPT_WINDOWS} window lengths.
 */
final class GroupLearner {
    private static final String KEY = "learned-groups";
    private static final int FORMAT = 1;
    private static final int KEPT_WINDOWS = 52;
    private static final double MAX_NEWCOMERS = 0.2;

    /**
     * One version of the learned groups.
     *
     * @param learnedAfter how many steps the audit had passed when they were learned
     */
    record Edition(Membership groups, long learnedAfter) {}

    private GroupLearner() {}

    static Edition groupsFor(Totals window, long passed, AuditSettings settings, AuditStore store) {
        Optional<Edition> kept =
                store.get(KEY).map(GroupLearner::read).filter(edition -> holds(edition, window, passed, settings));
        if (kept.isPresent()) {
            return kept.get();
        }
        LearnedGroups groups = LearnedGroups.from(window, settings.minGroupSize());
        if (groups.sizes().size() < 2) {
            // A single group means the same in every window, so its version is constant.
            return new Edition(groups, 0);
        }
        if (passed > settings.window()) {
            StateWriter out = new StateWriter(FORMAT);
            out.writeLong(passed);
            out.writeBytes(groups.toBytes());
            store.put(KEY, out.toBytes());
        }
        return new Edition(groups, passed);
    }

    private static boolean holds(Edition edition, Totals window, long passed, AuditSettings settings) {
        List<Map.Entry<String, Tally>> series = window.bySeries();
        long newcomers = series.stream()
                .filter(entry -> edition.groups().groupOf(entry.getKey()).isEmpty())
                .count();
        return passed - edition.learnedAfter() < (long) KEPT_WINDOWS * settings.window()
                && newcomers <= MAX_NEWCOMERS * series.size();
    }

    private static Edition read(byte[] bytes) {
        StateReader in = new StateReader("the learned groups", bytes, FORMAT);
        long learnedAfter = in.readLong();
        return new Edition(LearnedGroups.fromBytes(in.readBytes()), learnedAfter);
    }
}
