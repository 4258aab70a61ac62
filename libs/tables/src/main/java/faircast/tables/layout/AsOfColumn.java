package faircast.tables.layout;

import faircast.tables.table.Header;
import java.util.List;
import java.util.Optional;

/** Finds the column that dates each version of a value, as a forecast hub's {@code as_of} does. */
public final class AsOfColumn {
    public static final String KEY = "columns.as-of";

    private AsOfColumn() {}

    /** The one that the user named. */
    static Optional<Integer> given(Header header, ReadOptions options) {
        return options.settings().text(options.key(KEY)).map(header::column);
    }

    /** That, or one with the usual name, unless it is among the columns that have another job. */
    public static Optional<Integer> find(Header header, ReadOptions options, List<Integer> taken) {
        return given(header, options)
                .or(() -> header.find("as_of"))
                .or(() -> header.find("as_of_date"))
                .filter(column -> !taken.contains(column));
    }
}
