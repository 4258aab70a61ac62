package faircast.core.intake;

import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/** The bounds that keep one shard's state finite, whatever is sent. */
public final class IntakeLimits {
    /** A reading is rejected if it is beyond the step that holds the time this far ahead of the wall clock. */
    public static final Duration MAX_AHEAD = Duration.ofDays(366);

    public static final int MAX_OPEN_STEPS = 2 * ClosingRule.MAX_WAITING_STEPS;
    /** The steps that have known-ahead covariates and have not closed. */
    public static final int MAX_STEPS_AHEAD = MAX_OPEN_STEPS + Panel.MOST_HORIZON;

    public static final int MAX_SERIES = 20_000;

    /** The most quantiles that a shard may have waiting for their outcomes: 256 MiB of them. */
    private static final long MAX_PENDING = 1L << 26;

    private IntakeLimits() {}

    /** Throws {@link InputException} if the declared series do not fit in their shards. */
    public static void check(Panel panel, Catalog catalog) {
        Map<String, Long> sizes = catalog.series().keySet().stream()
                .collect(Collectors.groupingBy(
                        series -> panel.sharding().shardOf(series, catalog), Collectors.counting()));
        long largest = sizes.values().stream().max(Long::compare).orElse(0L);
        if (largest > maxSeries(panel)) {
            int enough = 2 * (1 + catalog.series().size() / maxSeries(panel));
            throw new InputException(
                    "the panel " + panel.name() + " has " + largest + " series in one shard, and the most"
                            + " at its horizon and quantiles is " + maxSeries(panel) + "; set shards: " + enough);
        }
    }

    /** The most series in one shard. It falls with the square of the horizon, as each one's pending forecasts grow. */
    public static int maxSeries(Panel panel) {
        long pending =
                panel.horizon() * (panel.horizon() + 1L) / 2 * (panel.levels().count() + 1);
        return (int) Math.min(MAX_SERIES, MAX_PENDING / pending);
    }
}
