package faircast.tables.submissions;

import faircast.core.panel.Panel;
import faircast.tables.table.Table;
import java.util.Optional;

/** How the rows of one kind of forecasts file are read. */
interface ForecastRows {
    /** The table's current row; absent if it is not one to score. */
    Optional<QuantileRow> read();

    /** The current row, if it holds only a mean of the target that is read. */
    default Optional<QuantileRow> readMean() {
        return Optional.empty();
    }

    static int horizon(Table table, int column) {
        double horizon = table.number(column);
        if (horizon % 1 != 0 || horizon >= Panel.MOST_HORIZON + 1) {
            throw table.error("the horizon is \"" + table.text(column)
                    + "\"; it must be a whole number of steps, up to " + Panel.MOST_HORIZON);
        }
        return (int) horizon;
    }

    static String series(Table table, int column) {
        String id = table.text(column);
        if (id.isEmpty()) {
            throw table.error("the " + table.header().get(column) + " is empty");
        }
        return id;
    }
}
