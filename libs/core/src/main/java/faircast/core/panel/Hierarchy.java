package faircast.core.panel;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.Optional;

/**
 * How series add up: into one aggregate for each value of an attribute, and those into the total.
 *
 * @param attribute the covariate that counts each series' protected members, for fair aggregation
 * @param mu the weight of statistical disparity in fair aggregation's distance
 * @param maxSize the most series that fair aggregation puts in one cluster
 * @param addsUp which of the forecasts' centres are made to add up
 */
public record Hierarchy(
        String by, Optional<String> attribute, Aggregation aggregation, double mu, int maxSize, AddsUp addsUp) {
    public static final String TOTAL = "total";

    static final List<String> KEYS = List.of(
            "hierarchy.by",
            "hierarchy.attribute",
            "hierarchy.aggregation",
            "hierarchy.mu",
            "hierarchy.max-size",
            "hierarchy.adds-up");

    /** The grouping through which {@code top-down} splits its forecasts. */
    public enum Aggregation {
        STANDARD,
        FAIR
    }

    /** An aggregate's mean is always the sum of its series' means. This says where its quantiles are centred. */
    public enum AddsUp {
        /** Its median is the sum of theirs too, which is too low if they are skewed. */
        MEDIANS,
        /** Its quantiles lie about that mean, and so it has a median of its own. */
        MEANS
    }

    /** A hierarchy whose medians add up. */
    public Hierarchy(String by, Optional<String> attribute, Aggregation aggregation, double mu, int maxSize) {
        this(by, attribute, aggregation, mu, maxSize, AddsUp.MEDIANS);
    }

    static Optional<Hierarchy> read(Settings settings) {
        if (KEYS.stream().noneMatch(settings::has)) {
            return Optional.empty();
        }
        return Optional.of(new Hierarchy(
                settings.text("hierarchy.by")
                        .orElseThrow(() -> new InputException(
                                "the hierarchy needs hierarchy.by: the attribute that names each series' parent")),
                settings.text("hierarchy.attribute"),
                settings.choice("hierarchy.aggregation", Aggregation.class).orElse(Aggregation.STANDARD),
                settings.number("hierarchy.mu", 0, 1e12).orElse(0.0),
                settings.integer("hierarchy.max-size", 1, 1_000_000).orElse(15),
                settings.choice("hierarchy.adds-up", AddsUp.class).orElse(AddsUp.MEDIANS)));
    }

    /** The id of the aggregate that holds a series; absent when the series lacks the attribute. */
    public Optional<String> parentOf(String series, Catalog catalog) {
        return catalog.text(series, by).map(value -> by + "=" + value);
    }

    /** Whether an id is one that aggregates are published under, and so cannot be observed. */
    public boolean isAggregate(String series) {
        return series.equals(TOTAL) || series.startsWith(by + "=");
    }
}
