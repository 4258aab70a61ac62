package faircast.tables.output;

import faircast.core.time.Grid;
import java.util.Optional;

/**
 * A column of a result table. CSV shows only its name, and Parquet has its type too.
 *
 * @param grid the steps that a column of times holds
 */
public record Column(String name, Type type, Optional<Grid> grid) {
    public enum Type {
        TEXT,
        /** Of 32 bits. */
        WHOLE,
        /** Single precision, as quantiles have. */
        FLOAT,
        DOUBLE,
        DATE,
        TIMESTAMP
    }

    public static Column of(String name, Type type) {
        return new Column(name, type, Optional.empty());
    }

    public static Column text(String name) {
        return of(name, Type.TEXT);
    }

    public static Column whole(String name) {
        return of(name, Type.WHOLE);
    }

    /** For floats, such as quantiles. */
    public static Column quantile(String name) {
        return of(name, Type.FLOAT);
    }

    public static Column number(String name) {
        return of(name, Type.DOUBLE);
    }

    /** Steps, as the grid labels them: by a timestamp, a date, or a year's number. */
    public static Column time(String name, Grid grid) {
        Type type = grid.size().hasClockTime() ? Type.TIMESTAMP : grid.format(1).contains("-") ? Type.DATE : Type.WHOLE;
        return new Column(name, type, Optional.of(grid));
    }
}
