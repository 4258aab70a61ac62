package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.DataFiles;
import faircast.tables.KeptNotes;
import faircast.tables.layout.PeriodColumns;
import faircast.tables.layout.RowFilter;
import faircast.tables.table.Dialect;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the outcomes that forecasts are judged by, taking from the forecasts what the settings do not say. */
public final class TruthFile {
    private TruthFile() {}

    public static DataFiles files(Path file, Settings given, Submissions forecasts, Progress progress) {
        Settings settings = given;
        if (!settings.has("zone") && !forecasts.offsets().isEmpty()) {
            settings = settings.with("zone", zoneOf(forecasts.offsets(), progress));
        }
        TableFile source = TableFile.of(file, new Dialect(settings, "file"), Progress.SILENT);
        settings = keeping(settings, source, "target", forecasts.target(), progress);
        settings = keeping(settings, source, "output_type", Optional.of("quantile"), progress);
        for (RowFilter filter : RowFilter.allIn(settings, "")) {
            if (forecasts.filterKeys().contains(filter.key())
                    && source.header().find(filter.name()).isEmpty()) {
                settings = settings.without(filter.key());
            }
        }
        return DataFiles.of(file, settings);
    }

    /** The truth, in the forecasts' weeks. Those are known to differ only once it has been read, so its notes wait till then. */
    public static Dataset load(DataFiles files, Submissions forecasts, Progress progress) {
        KeptNotes first = new KeptNotes(progress);
        Dataset truth;
        try {
            truth = files.load(forecasts.series(), first);
        } catch (InputException e) {
            first.notes().forEach(progress::note);
            throw e;
        }
        Optional<DataFiles> inWeeks = withForecastsWeeks(files, truth.panel().grid(), forecasts, progress);
        if (inWeeks.isPresent()) {
            return inWeeks.get().load(forecasts.series(), progress);
        }
        first.notes().forEach(progress::note);
        return truth;
    }

    /** A hub's weeks end on Saturday or Sunday, and its truth may date them by any day, such as the first. */
    private static Optional<DataFiles> withForecastsWeeks(
            DataFiles files, Grid read, Submissions forecasts, Progress progress) {
        Settings settings = files.settings();
        boolean isOpen = read.size().equals(StepSize.parse("1w"))
                && !settings.has(Panel.WEEK_ENDS)
                && !settings.has(Panel.STEP_STARTS);
        Optional<DayOfWeek> ends = Stream.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY)
                .filter(day ->
                        isOpen && day != read.weekEnds() && forecasts.endDays().equals(Set.of(day)))
                .findFirst()
                .filter(unused -> !namesWeekEnds(files));
        ends.ifPresent(day -> progress.note("the truth's weeks are taken to end on " + Settings.word(day)
                + ", as the forecasts' do, and its dates to lie within them; --set week-ends=... says otherwise"));
        return ends.map(day -> DataFiles.of(files.files().get(0), settings.with(Panel.WEEK_ENDS, Settings.word(day))));
    }

    private static boolean namesWeekEnds(DataFiles files) {
        TableFile source = TableFile.of(files.files().get(0), new Dialect(files.settings(), "file"), Progress.SILENT);
        return source.header().names().stream()
                .anyMatch(name -> PeriodColumns.namedBy(name).equals(Optional.of(Grid.Label.END)));
    }

    /** A truth file on the local clock, read as UTC, would shift every outcome by hours and still give figures. */
    private static String zoneOf(Set<String> offsets, Progress progress) {
        if (offsets.size() > 1) {
            throw new InputException("the forecasts' times have the offsets " + String.join(" and ", offsets)
                    + "; name their zone, as in --set zone=America/Los_Angeles");
        }
        String offset = offsets.iterator().next();
        if (offset.equals("Z")) {
            return "UTC";
        }
        progress.note("times with no offset are taken to be at " + offset
                + ", as the forecasts' are; --set zone=... says otherwise");
        return offset;
    }

    /** A hub keeps the outcomes of all its targets and output types in one file. */
    private static Settings keeping(
            Settings settings, TableFile source, String name, Optional<String> wanted, Progress progress) {
        String key = "rows.keep." + name;
        Optional<Integer> column = source.header().find(name);
        if (wanted.isEmpty() || column.isEmpty() || settings.has(key)) {
            return settings;
        }
        try (Table table = source.open()) {
            if (table.stream().noneMatch(row -> row.cell(column.get()).equals(wanted.get()))) {
                progress.note(source.name() + ": no row has the " + name + " \"" + wanted.get()
                        + "\", so all are read; --set " + key + "=... chooses");
                return settings;
            }
        }
        return settings.with(key, wanted.get());
    }
}
