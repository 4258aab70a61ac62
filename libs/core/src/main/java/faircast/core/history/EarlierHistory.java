package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A view of a history that hides all but its first steps. */
final class EarlierHistory implements History {
    private static final long NO_STEP = Long.MAX_VALUE;

    private final History whole;
    private final int length;
    private final long lastKnown;
    private @Nullable List<String> knownAhead;

    /** @param lastKnown the last step whose known-ahead covariates it may show, if that is within the horizon */
    EarlierHistory(History whole, int length, long lastKnown) {
        if (length < 1 || length > whole.length()) {
            throw new IllegalArgumentException("asked for " + length + " steps of " + whole.length());
        }
        this.whole = whole;
        this.length = length;
        this.lastKnown = lastKnown;
    }

    @Override
    public Panel panel() {
        return whole.panel();
    }

    @Override
    public Catalog catalog() {
        return whole.catalog();
    }

    @Override
    public List<String> series() {
        return whole.series();
    }

    @Override
    public int positionOf(String id) {
        return whole.positionOf(id);
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public long stepAt(int index) {
        return whole.stepAt(Objects.checkIndex(index, length));
    }

    @Override
    public double[] valuesAt(int index) {
        return whole.valuesAt(Objects.checkIndex(index, length));
    }

    @Override
    public double valueAt(int index, int series) {
        return whole.valueAt(Objects.checkIndex(index, length), series);
    }

    @Override
    public double[] values(long step) {
        return whole.values(visible(step));
    }

    @Override
    public double[] covariate(String name, long step) {
        return whole.covariate(name, step <= origin() || isKnownAhead(name, step) ? step : NO_STEP);
    }

    private boolean isKnownAhead(String name, long step) {
        if (knownAhead == null) {
            knownAhead = panel().knownAhead();
        }
        return knownAhead.contains(name) && step <= Math.min(lastKnown, origin() + panel().horizon());
    }

    @Override
    public long edition() {
        return whole.edition();
    }

    @Override
    public History firstSteps(int count) {
        return new EarlierHistory(whole, Objects.checkIndex(count, length + 1), lastKnown);
    }

    @Override
    public History screened() {
        return new EarlierHistory(whole.screened(), length, lastKnown);
    }

    @Override
    public List<Finding> findingsAt(long step) {
        return whole.findingsAt(visible(step));
    }

    private long visible(long step) {
        return step <= origin() ? step : NO_STEP;
    }
}
