package faircast.tables.submissions;

import faircast.tables.table.Table;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table's origin and time columns, either of which may be absent. Each text is read once. */
final class ForecastTimeColumns {
    private static final Pattern OFFSET = Pattern.compile(":\\d\\d(?:\\.\\d+)?(Z|[-+]\\d\\d:\\d\\d)$");

    private final Table table;
    private final int origin;
    private final int time;
    private final boolean isEndDate;
    private final ReadContext context;
    private final Map<String, Long> knownOrigins = new HashMap<>();
    private final Map<String, Long> knownTimes = new HashMap<>();

    ForecastTimeColumns(Table table, int origin, int time, ReadContext context) {
        if (origin < 0 && time < 0) {
            throw table.error(
                    "no column says what time is forecast; a forecasts file has time, and a hubverse one target_end_date");
        }
        this.table = table;
        this.origin = origin;
        this.time = time;
        this.isEndDate = time >= 0 && time == table.find("target_end_date");
        this.context = context;
    }

    ForecastTimes read(int horizon, boolean originIsUnseen) {
        return new ForecastTimes(millis(origin), horizon, millis(time), originIsUnseen);
    }

    private Optional<Long> millis(int column) {
        if (column < 0) {
            return Optional.empty();
        }
        Map<String, Long> known = column == time ? knownTimes : knownOrigins;
        return Optional.of(known.computeIfAbsent(table.text(column), text -> {
            Matcher offset = OFFSET.matcher(text);
            if (offset.find()) {
                context.offsets().add(offset.group(1));
            }
            long millis = table.time(column, context.zone());
            if (isEndDate && column == time) {
                context.endDays()
                        .add(Instant.ofEpochMilli(millis).atZone(context.zone()).getDayOfWeek());
            }
            return millis;
        }));
    }
}
