package faircast.tables.submissions;

import faircast.tables.table.Table;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table's origin and time columns, either of which may be absent. Each pair of texts is read once. */
final class ForecastTimeColumns {
    private static final Pattern OFFSET = Pattern.compile(":\\d\\d(?:\\.\\d+)?(Z|[-+]\\d\\d:\\d\\d)$");

    private final Table table;
    private final int origin;
    private final int time;
    private final boolean isEndDate;
    private final ReadContext context;
    private final Map<String, Long> known = new HashMap<>();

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
        ForecastTimes times = new ForecastTimes(millis(origin), horizon, millis(time), originIsUnseen);
        if (isEndDate) {
            context.endDays()
                    .add(Instant.ofEpochMilli(times.time().orElseThrow())
                            .atZone(context.zone())
                            .getDayOfWeek());
        }
        return times;
    }

    private Optional<Long> millis(int column) {
        if (column < 0) {
            return Optional.empty();
        }
        return Optional.of(known.computeIfAbsent(table.text(column), text -> {
            Matcher offset = OFFSET.matcher(text);
            if (offset.find()) {
                context.offsets().add(offset.group(1));
            }
            return table.time(column, context.zone());
        }));
    }
}
