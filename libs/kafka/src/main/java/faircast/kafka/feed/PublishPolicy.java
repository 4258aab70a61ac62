package faircast.kafka.feed;

import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.kafka.wire.TextValues;
import java.time.DateTimeException;
import java.util.List;

/**
 * Which of a panel's origins have their forecasts published and archived as their steps close.
 *
 * @param firstOrigin the first step that does
 */
public record PublishPolicy(long firstOrigin) {
    public static final String FROM = "publish.from";
    public static final List<String> KEYS = List.of(FROM);

    /** Throws {@link faircast.core.InputException} if the setting cannot be used. */
    public static PublishPolicy of(Panel panel) {
        return new PublishPolicy(panel.settings()
                .parsed(FROM, text -> stepOf(text, panel.grid()))
                .orElse(Long.MIN_VALUE));
    }

    public boolean publishes(long origin) {
        return origin >= firstOrigin;
    }

    private static long stepOf(String text, Grid grid) {
        try {
            return grid.stepOf(TextValues.isoTime(text, grid::zone).toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("must be a time such as 2020-10-03 or 2012-06-07T08:05", e);
        }
    }
}
