package faircast.fairness.statistics;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;

/** Turns a series' errors into errors per 1,000 people, if the panel has populations. */
public final class PerHead {
    private static final double PER_PEOPLE = 1_000;

    private final Panel panel;
    private final Catalog catalog;
    private final boolean applies;

    /** It applies unless there are scored series, and none has a population. */
    public PerHead(Panel panel, Catalog catalog, List<String> scored) {
        this.panel = panel;
        this.catalog = catalog;
        this.applies = panel.population().isPresent()
                && (scored.isEmpty() || scored.stream().anyMatch(series -> !Double.isNaN(factorOf(series))));
    }

    public boolean applies() {
        return applies;
    }

    /** 1 if it does not apply, and NaN if it does and the series has no population. */
    public double weightOf(String series) {
        return applies ? factorOf(series) : 1;
    }

    private double factorOf(String series) {
        double people = catalog.number(series, panel.population().orElseThrow());
        return people > 0 ? PER_PEOPLE / people : Double.NaN;
    }
}
