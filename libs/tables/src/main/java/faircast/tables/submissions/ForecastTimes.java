package faircast.tables.submissions;

import faircast.core.time.Grid;
import java.util.Optional;

/**
 * When a forecast was made and what it is for, as its file says. Times are epoch milliseconds.
 *
 * @param origin the time that the horizon is counted from
 * @param time the time that is forecast
 * @param originIsUnseen whether the origin is a hub's reference date, which is the first step after the data
 */
public record ForecastTimes(Optional<Long> origin, int horizon, Optional<Long> time, boolean originIsUnseen) {
    /** How many steps past the newest value that the forecaster could have seen. */
    public int lead() {
        return originIsUnseen ? horizon + 1 : horizon;
    }

    /** The step that is forecast: the one that holds the time, if the file names that. */
    public long stepOn(Grid grid) {
        return time.map(grid::stepOf).orElseGet(() -> grid.stepOf(origin.orElseThrow()) + horizon);
    }
}
