package faircast.console.live;

import faircast.core.time.Grid;
import faircast.kafka.wire.LastReading;
import faircast.kafka.wire.PublishedForecast;
import java.util.Optional;

/**
 * How recent the data behind a series' forecast is.
 *
 * @param lastReading the newest closed step at which it is known to have a value
 * @param stale why its forecast should not be taken for a current one, if it should not
 */
public record Freshness(Optional<String> lastReading, Optional<Reason> stale) {
    public enum Reason {
        /** The rest of the panel has gone on without the series. */
        NO_READING,
        /** By the wall clock, the whole panel has stopped. */
        PANEL_LATE
    }

    /** As it was when the forecast was issued. */
    public static Freshness whenIssued(PublishedForecast published, Grid grid) {
        return new Freshness(
                published.lastReading().map(last -> grid.format(grid.stepOf(last.time()))),
                published.lastReading().filter(LastReading::isStale).map(last -> Reason.NO_READING));
    }

    public static Freshness now(Series series, Snapshot snapshot, boolean isPanelLate) {
        Grid grid = snapshot.defined().panel().grid();
        Optional<String> last = series.published()
                .flatMap(published -> whenIssued(published, grid).lastReading())
                .or(() -> newestValue(series, snapshot).map(grid::format));
        return new Freshness(last, reasonFor(series, snapshot, isPanelLate));
    }

    public static Optional<Reason> reasonFor(Series series, Snapshot snapshot, boolean isPanelLate) {
        return series.published().flatMap(published -> {
            // A step's frame can be read a moment before its forecasts are.
            int grace = Math.max(1, snapshot.defined().panel().grace());
            boolean isLeftBehind = snapshot.lastStep() - published.forecast().origin() > grace
                    || published.lastReading().filter(LastReading::isStale).isPresent();
            return isLeftBehind
                    ? Optional.of(Reason.NO_READING)
                    : Optional.of(Reason.PANEL_LATE).filter(late -> isPanelLate);
        });
    }

    private static Optional<Long> newestValue(Series series, Snapshot snapshot) {
        return snapshot.stepsNewestFirst().stream()
                .filter(step -> !Double.isNaN(series.values().applyAsDouble(step)))
                .findFirst();
    }
}
