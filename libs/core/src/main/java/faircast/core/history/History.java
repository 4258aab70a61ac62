package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import java.util.List;

/**
 * What a model may know: a shard's values up to its newest closed step. Of later steps it has only the
 * covariates that are known ahead.
 *
 * <p>Series are addressed by position. Every array has one element per series, is NaN where there is no value, and
 * must not be written to.
 */
public interface History {
    Panel panel();

    Catalog catalog();

    /** Ids by position. The same list object is returned until a series joins. */
    List<String> series();

    /** The position of a series, or -1. */
    int positionOf(String id);

    /** How many closed steps are kept. Steps in a gap of the whole panel never close, and do not count. */
    int length();

    /** The step at an index from 0, the oldest kept, to {@code length() - 1}, the newest. */
    long stepAt(int index);

    double[] valuesAt(int index);

    /** One of {@link #valuesAt}. It is the quicker way down a single series, as an old step is then not unpacked. */
    default double valueAt(int index, int series) {
        return valuesAt(index)[series];
    }

    /** The values of any step; all missing if it is not kept, never closed, or is still to come. */
    double[] values(long step);

    /**
     * A covariate at any step. After the origin it is all missing, unless it is {@linkplain Panel#knownAhead known ahead}
     * and the step is within the horizon. Values after the origin can change while the {@link #edition} stays the same.
     */
    double[] covariate(String name, long step);

    /** Changes whenever a kept step or the settings do, so that a model knows when what it has cached is stale. */
    long edition();

    /**
     * Other series on the same grid, which a trained model may learn from and never forecasts. None has a step after
     * this history's origin, and none is empty.
     */
    default List<History> related() {
        return List.of();
    }

    /** This history with these as its {@link #related} ones, of which it shows only what is not after its origin. */
    default History withRelated(List<History> related) {
        return related.isEmpty() ? this : new BorrowingHistory(this, related);
    }

    /**
     * This history with the values that the models learn from: a reading that screening has found is missing, or
     * replaced. It is the one that the engine and a round of training give a model.
     */
    default History screened() {
        return this;
    }

    /** What screening found when a step closed: of its own readings, and of the open findings of the step before. */
    default List<Finding> findingsAt(long step) {
        return List.of();
    }

    /** The newest step. There must be one. */
    default long origin() {
        return stepAt(length() - 1);
    }

    default int seriesCount() {
        return series().size();
    }

    /** How many kept steps there are up to this one, which is included. */
    default int lengthUpTo(long step) {
        int length = length();
        while (length > 0 && stepAt(length - 1) > step) {
            length--;
        }
        return length;
    }

    /**
     * This history as it stood when it had only its first steps. Series that joined later have no values in it. The
     * covariates that are known ahead are as they were finally recorded, and not as they were then expected.
     */
    default History firstSteps(int count) {
        return new EarlierHistory(this, count, Long.MAX_VALUE);
    }

    /** This history as its frames alone give it, which is all that the trainer has: nothing of steps yet to close. */
    default History recorded() {
        return length() == 0 || panel().knownAhead().isEmpty()
                ? this
                : new EarlierHistory(this, length(), origin()).withRelated(related());
    }

    /**
     * This history, as it now stands, without the series that have no value in it. A file also lists the series that
     * only start later, and a model that knew even how many they are would be looking ahead.
     */
    default History seenSeries() {
        return SeenHistory.of(this);
    }
}
