package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;

/** A view of a kept history, which it follows, with the screened values in place of the reported ones. */
final class ScreenedHistory implements History {
    private final KeptHistory reported;

    ScreenedHistory(KeptHistory reported) {
        this.reported = reported;
    }

    @Override
    public double[] valuesAt(int index) {
        return reported.rowAt(index).screened().toArray(seriesCount());
    }

    @Override
    public double valueAt(int index, int series) {
        return reported.rowAt(index).screened().at(series);
    }

    @Override
    public double[] values(long step) {
        int index = reported.indexOf(step);
        return index < 0 ? reported.values(step) : valuesAt(index);
    }

    @Override
    public Panel panel() {
        return reported.panel();
    }

    @Override
    public Catalog catalog() {
        return reported.catalog();
    }

    @Override
    public List<String> series() {
        return reported.series();
    }

    @Override
    public int positionOf(String id) {
        return reported.positionOf(id);
    }

    @Override
    public int length() {
        return reported.length();
    }

    @Override
    public long stepAt(int index) {
        return reported.stepAt(index);
    }

    @Override
    public double[] covariate(String name, long step) {
        return reported.covariate(name, step);
    }

    @Override
    public long edition() {
        return reported.edition();
    }
}
