package faircast.tables;

import faircast.core.Progress;
import faircast.core.calendar.DaySpan;
import faircast.core.calendar.EventSettings;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeColumn;
import faircast.tables.table.CellRow;
import faircast.tables.table.Dialect;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads a file of dated events into the settings {@code events.NAME}, in which they travel with the panel. */
final class EventsFile {
    private final TableFile source;
    private final List<CellRow> rows;
    private final EventColumns columns;
    private final TimeColumn times;
    private final ZoneId zone;

    private EventsFile(TableFile source, ZoneId zone) {
        this.source = source;
        this.zone = zone;
        try (Table table = source.open()) {
            this.rows = table.stream().toList();
        }
        this.columns = EventColumns.of(source, rows);
        // Both columns are in one style, so a last day can settle the order of day and month in a first.
        this.times = new TimeColumn(
                source.header().name(columns.first()),
                source.dialect().timeHints(),
                () -> rows.stream().flatMap(columns::days));
    }

    /** The settings with the file's events, which replace those of the same names. Without a file, the same settings. */
    static Settings expand(Settings settings, Progress progress) {
        Optional<Path> path = FileKeys.path(settings, EventSettings.EVENTS);
        if (path.isEmpty()) {
            // Or else an event with such a name would be dropped without a word.
            for (String key : settings.entries().keySet()) {
                if (FileKeys.describesEventsFile(key)) {
                    throw settings.invalid(key, "is a setting of the events file, and there is none");
                }
            }
            return settings;
        }
        TableFile source = TableFile.of(path.get(), new Dialect(settings, EventSettings.EVENTS), progress);
        return new EventsFile(source, Panel.zoneOf(settings)).addTo(settings, path.get());
    }

    private Settings addTo(Settings settings, Path path) {
        Map<String, List<DaySpan>> events = new TreeMap<>();
        for (CellRow row : rows) {
            String label = columns.name().map(row::cell).orElseGet(() -> SettingsInference.nameOf(path.toString()));
            events.computeIfAbsent(nameOf(label, row), unused -> new ArrayList<>())
                    .add(spanOf(row));
        }
        if (events.size() > EventSettings.MAX_NAMES) {
            throw source.error("it has " + events.size() + " names (" + CellText.shown(events.keySet(), 3)
                    + "), and a panel can have " + EventSettings.MAX_NAMES
                    + "; give one name to rows that have the same effect, such as every year's terms");
        }
        source.note(columns.describe(source.header()) + "; " + CellText.counted(rows.size(), "row") + " of "
                + CellText.shown(events.keySet(), EventSettings.MAX_NAMES));
        Settings expanded = settings;
        for (Map.Entry<String, List<DaySpan>> event : events.entrySet()) {
            String key = EventSettings.EVENTS + "." + event.getKey();
            List<String> days = DaySpan.merged(event.getValue()).stream()
                    .map(DaySpan::toString)
                    .toList();
            if (settings.has(key) && !settings.items(key).equals(days)) {
                source.note("its days replace those of the setting " + key);
            }
            expanded = expanded.with(key, days);
        }
        return expanded;
    }

    /** {@code School term} is {@code school-term}: a key has no dots, and letter case does not make another event. */
    private String nameOf(String label, CellRow row) {
        String name = CellText.read(label)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        if (name.isEmpty()) {
            throw source.error(row.line(), "the event has no name");
        }
        if (FileKeys.describesEventsFile(EventSettings.EVENTS + "." + name)) {
            throw source.error(
                    row.line(), "events." + name + " is a setting of the file, so give the event another name");
        }
        return name;
    }

    private DaySpan spanOf(CellRow row) {
        List<String> days = columns.days(row).toList();
        if (Numbers.isMissing(row.cell(columns.first()))) {
            throw source.error(row.line(), "the event has no first day");
        }
        try {
            return new DaySpan(dayOf(days.get(0)), dayOf(days.get(days.size() - 1)));
        } catch (DateTimeException e) {
            throw source.error(row.line(), String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw source.error(row.line(), "the event " + e.getMessage());
        }
    }

    private LocalDate dayOf(String text) {
        CellTime time = times.read(text);
        if (time.period() != CellTime.Period.DAY && time.period() != CellTime.Period.INSTANT) {
            throw new DateTimeException(
                    CellText.shown(text) + " is not one day; give a first and a last day, such as 2024-09-02");
        }
        return LocalDate.ofInstant(Instant.ofEpochMilli(time.millis(zone)), zone);
    }
}
