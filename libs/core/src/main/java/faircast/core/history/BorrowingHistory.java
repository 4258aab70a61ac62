package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import java.util.List;

/** A view of a history, as it now stands, together with the histories that it borrows. */
final class BorrowingHistory implements History {
    private final History own;
    private final List<History> related;

    BorrowingHistory(History own, List<History> related) {
        this.own = own;
        this.related = own.length() == 0 ? List.of() : upTo(own.origin(), related);
    }

    private static List<History> upTo(long step, List<History> histories) {
        return histories.stream()
                .filter(history -> history.lengthUpTo(step) > 0)
                .map(history -> history.firstSteps(history.lengthUpTo(step)))
                .toList();
    }

    @Override
    public List<History> related() {
        return related;
    }

    @Override
    public History firstSteps(int count) {
        return own.firstSteps(count).withRelated(related);
    }

    @Override
    public History seenSeries() {
        return own.seenSeries()
                .withRelated(related.stream()
                        .map(History::seenSeries)
                        .filter(history -> history.seriesCount() > 0)
                        .toList());
    }

    @Override
    public History screened() {
        return own.screened()
                .withRelated(related.stream().map(History::screened).toList());
    }

    @Override
    public List<Finding> findingsAt(long step) {
        return own.findingsAt(step);
    }

    @Override
    public Panel panel() {
        return own.panel();
    }

    @Override
    public Catalog catalog() {
        return own.catalog();
    }

    @Override
    public List<String> series() {
        return own.series();
    }

    @Override
    public int positionOf(String id) {
        return own.positionOf(id);
    }

    @Override
    public int length() {
        return own.length();
    }

    @Override
    public long stepAt(int index) {
        return own.stepAt(index);
    }

    @Override
    public double[] valuesAt(int index) {
        return own.valuesAt(index);
    }

    @Override
    public double valueAt(int index, int series) {
        return own.valueAt(index, series);
    }

    @Override
    public double[] values(long step) {
        return own.values(step);
    }

    @Override
    public double[] covariate(String name, long step) {
        return own.covariate(name, step);
    }

    @Override
    public long edition() {
        return own.edition();
    }
}
