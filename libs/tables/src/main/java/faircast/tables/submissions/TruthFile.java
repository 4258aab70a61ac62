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
import faircast.tables.cells.CellText;
import faircast.tables.layout.PeriodColumns;
import faircast.tables.layout.RowFilter;
import faircast.tables.table.Dialect;
import faircast.tables.table.FolderListing;
import faircast.tables.table.InputFile;
import faircast.tables.table.PartitionedTable;
import faircast.tables.table.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the outcomes that forecasts are judged by, taking from the forecasts what the settings do not say. */
public final class TruthFile {
    /** The output types whose oracle value is the outcome itself, and not a probability. */
    private static final List<String> OUTCOME_TYPES = List.of("quantile", "median", "mean", "sample");

    private final InputFile input;
    private final List<Path> parts;
    private final Settings given;
    private final TruthSurvey survey;

    /** Takes a file, or a folder of the parts of one table. */
    public TruthFile(Path path, Settings given, Progress progress) {
        Dialect dialect = new Dialect(given, "file");
        boolean isFolder = Files.isDirectory(path);
        this.parts = isFolder ? FolderListing.tablesIn(path, progress) : List.of(path);
        this.input = isFolder ? PartitionedTable.join(path, parts, dialect, progress) : InputFile.of(path);
        this.given = given;
        this.survey = new TruthSurvey(TableFile.of(input, dialect, Progress.SILENT), given);
    }

    /** The user's files that hold it. */
    public List<Path> parts() {
        return parts;
    }

    TruthSurvey survey() {
        return survey;
    }

    /** The truth, with the settings that fit it to the forecasts. */
    public DataFiles files(Submissions forecasts, Progress progress) {
        Settings settings = given;
        if (!settings.has("zone") && !forecasts.hints().offsets().isEmpty()) {
            settings = settings.with("zone", zoneOf(forecasts.hints().offsets(), progress));
        }
        if (forecasts.hub().isPresent()) {
            settings = settings.with(
                    "name", DataFiles.panelName(settings, forecasts.hub().get().name()));
        }
        settings = keepingTarget(settings, forecasts, progress);
        settings = keepingOutcomes(settings, forecasts.target(), progress);
        settings = withHubsColumns(settings, forecasts.hints().seriesColumns(), progress);
        for (RowFilter filter : RowFilter.allIn(settings, "")) {
            if (forecasts.hints().filterKeys().contains(filter.key()) && !survey.has(filter.name())) {
                settings = settings.without(filter.key());
            }
        }
        return new DataFiles(List.of(input), settings, Map.of());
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
                .filter(day -> isOpen
                        && day != read.weekEnds()
                        && forecasts.hints().endDays().equals(Set.of(day)))
                .findFirst()
                .filter(unused -> !namesWeekEnds(files));
        ends.ifPresent(day -> progress.note("the truth's weeks are taken to end on " + Settings.word(day)
                + ", as the forecasts' do, and its dates to lie within them; --set week-ends=... says otherwise"));
        return ends.map(
                day -> new DataFiles(files.inputs(), settings.with(Panel.WEEK_ENDS, Settings.word(day)), Map.of()));
    }

    private static boolean namesWeekEnds(DataFiles files) {
        TableFile source = TableFile.of(files.inputs().get(0), new Dialect(files.settings(), "file"), Progress.SILENT);
        return source.header().names().stream()
                .anyMatch(name -> PeriodColumns.namedBy(name).equals(Optional.of(Grid.Label.END)));
    }

    /** A truth file on the local clock, read as UTC, would shift every outcome by hours and still give figures. */
    private static String zoneOf(Set<String> offsets, Progress progress) {
        if (offsets.size() > 1) {
            throw new InputException(
                    "the forecasts' times have the offsets " + String.join(" and ", new TreeSet<>(offsets))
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

    /** A hub keeps the outcomes of all its targets in one file. Anyone else's file may name the target otherwise. */
    private Settings keepingTarget(Settings settings, Submissions forecasts, Progress progress) {
        String key = "rows.keep.target";
        if (forecasts.target().isEmpty() || !survey.has("target") || settings.has(key)) {
            return settings;
        }
        String target = forecasts.target().get();
        if (survey.targets().contains(target)) {
            return settings.with(key, target);
        }
        String lack = input.name() + ": no row has the target \"" + target + "\"";
        if (forecasts.hub().isPresent() && hubsValueColumn().isPresent()) {
            throw new InputException(lack + ", only " + CellText.shown(new TreeSet<>(survey.targets()), 5)
                    + "; give its outcomes with --truth, or if one of those is the same, use --set " + key + "=...");
        }
        progress.note(lack + ", so all are read; --set " + key + "=... chooses");
        return settings;
    }

    private Settings keepingOutcomes(Settings settings, Optional<String> target, Progress progress) {
        String key = "rows.keep.output_type";
        if (!survey.has("output_type") || settings.has(key)) {
            return settings;
        }
        Optional<String> type = OUTCOME_TYPES.stream()
                .filter(survey.outputTypes(target)::contains)
                .findFirst();
        if (type.isEmpty()) {
            progress.note(input.name() + ": no row has the output_type \"quantile\", so all are read; --set " + key
                    + "=... chooses");
        }
        return type.map(kept -> settings.with(key, kept)).orElse(settings);
    }

    private Optional<String> hubsValueColumn() {
        return Stream.of("oracle_value", "observation").filter(survey::has).findFirst();
    }

    /** Names what the hubverse fixes, so that a column such as {@code horizon} is taken for neither an id nor the value. */
    private Settings withHubsColumns(Settings settings, List<String> seriesColumns, Progress progress) {
        Optional<String> value = hubsValueColumn();
        Settings named =
                value.map(name -> settings.withDefault("columns.value", name)).orElse(settings);
        if (value.isPresent() && survey.has("target_end_date")) {
            named = named.withDefault("columns.time", "target_end_date");
        }
        if (seriesColumns.isEmpty()) {
            boolean repeatsByHorizon = value.isPresent() && survey.has("horizon") && survey.has("location");
            return repeatsByHorizon ? named.withDefault("columns.series", "location") : named;
        }
        List<String> id = Stream.concat(survey.locationColumn().stream(), seriesColumns.stream())
                .toList();
        progress.note("each combination of " + String.join(" and ", id) + " is a series"
                + (settings.namesUnder("groups").isEmpty()
                        ? "; to compare groups, use --set groups.by=" + seriesColumns.get(0)
                        : ""));
        return named.with("columns.series", id);
    }
}
