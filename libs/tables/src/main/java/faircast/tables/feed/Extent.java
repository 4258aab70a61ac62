package faircast.tables.feed;

import faircast.core.time.Grid;
import faircast.tables.Readings;
import faircast.tables.cells.CellText;
import java.util.Arrays;
import java.util.Optional;

/**
 * How much a version of a file holds. A file that was cut at a line's end shows it only beside the version before.
 *
 * @param cells the values and the blanks that it lists
 * @param lastValue the newest slot of the grid that has a value
 * @param lastRow the newest that has a value or a blank
 */
public record Extent(long cells, long lastValue, long lastRow, Grid grid) {
    public static Extent of(Readings readings) {
        long values = readings.frames().stream()
                .mapToLong(frame -> Arrays.stream(frame.values())
                        .filter(value -> !Double.isNaN(value))
                        .count())
                .sum();
        long last = readings.frames().get(readings.frames().size() - 1).step();
        long lastBlank = readings.blanks().steps().isEmpty()
                ? last
                : readings.blanks().steps().last();
        return new Extent(
                values - readings.zeros().size() + readings.blanks().size(),
                last,
                Math.max(last, lastBlank),
                readings.grid());
    }

    /** Why this seems to be only a part of what followed an earlier version. */
    public Optional<String> shortfallFrom(Extent earlier) {
        if (cells * 2 < earlier.cells) {
            return Optional.of("it has " + CellText.counted(cells, "value") + ", and the last one had "
                    + CellText.counted(earlier.cells, "value"));
        }
        return lastRow < earlier.lastValue
                ? Optional.of("it ends at " + grid.format(lastRow) + ", and the last one went on to "
                        + grid.format(earlier.lastValue))
                : Optional.empty();
    }
}
