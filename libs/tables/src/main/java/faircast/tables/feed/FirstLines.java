package faircast.tables.feed;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.settings.Settings;
import faircast.tables.FileKeys;
import faircast.tables.LoadedFiles;
import faircast.tables.cells.TimeStyle;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.RowOrder;
import faircast.tables.layout.Layout;
import faircast.tables.table.InputFile;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a pipe's first lines say of whether the rest can be read a line at a time. What they settle cannot be taken
 * back, so they must leave no doubt.
 *
 * @param given the settings before anything was inferred
 */
record FirstLines(LoadedFiles loaded, Settings given) {
    /** Two gaps, so that one weekend or lost reading does not pass for the step. */
    private static final int MIN_READINGS_FOR_STEP = 3;

    private static final int MAX_READINGS_OF_LONE_SERIES = 10;

    /** What more lines must show first, to follow "waiting for more lines, ". */
    Optional<String> doubt() {
        long readings = mostReadingsOfASeries();
        Panel panel = loaded.readings().panel();
        boolean mayCombine = given.has("values.combine") || panel.values().cumulative();
        if (readings < MIN_READINGS_FOR_STEP && !given.has("step") && !given.has("values.interval")) {
            return Optional.of("to infer the step from; with --set step=5m, or the like, it starts sooner");
        }
        if (readings < MIN_READINGS_FOR_STEP && mayCombine && !given.has("values.interval")) {
            return Optional.of(
                    "to see how often readings come; with --set values.interval=1d, or the like, it starts sooner");
        }
        if (readings < 2 && !hasPlainColumns()) {
            return Optional.of(
                    "to see which columns name the series; with --set columns.series=NAME, or a series file, it starts sooner");
        }
        boolean readsBothWays = file().style()
                        .filter(List.of(TimeStyle.MDY, TimeStyle.DMY)::contains)
                        .isPresent()
                && file().gathered().values().dates().stream()
                        .allMatch(date -> date.getDayOfMonth() == date.getMonthValue());
        return readsBothWays
                ? Optional.of("to tell days from months; with --set file.dates=dmy (or mdy) it starts now")
                : Optional.empty();
    }

    /** Why a line cannot be sent without those that follow it. */
    Optional<String> obstacle(InputFile lines) {
        Settings settings = file().rules().options().settings();
        Panel panel = loaded.readings().panel();
        if (file().layout().time().columns().isEmpty()) {
            return Optional.of("it has a column for each date");
        }
        if (settings.has("columns.fill-down") || settings.flag("file.headings").orElse(false)) {
            return Optional.of("its rows take their labels from those above");
        }
        if (!settings.text("rows.duplicates").orElse("last").equalsIgnoreCase("last")) {
            return Optional.of("rows.duplicates combines its rows");
        }
        if (given.has("values.combine") && panel.values().combine() != Combine.LAST && !panel.hasFinerReadings()) {
            return Optional.of("values.combine combines readings that have no values.interval finer than the step");
        }
        if (!settings.namesUnder(FileKeys.COVARIATES).isEmpty()) {
            return Optional.of("its covariates are in other files");
        }
        return hasRecordsOverLines(lines) ? Optional.of("its records take several lines") : Optional.empty();
    }

    RowOrder order() {
        return file().order();
    }

    /** Whether they could be the first series of a file that is sorted by series. */
    boolean mayBeFirstSeries() {
        return !file().layout().ids().isEmpty()
                && file().gathered().series().size() == 1
                && mostReadingsOfASeries() > MAX_READINGS_OF_LONE_SERIES;
    }

    private FileReadings file() {
        return loaded.files().get(0);
    }

    private long mostReadingsOfASeries() {
        return IntStream.range(0, loaded.readings().series().size())
                .mapToLong(series -> loaded.readings().frames().stream()
                        .filter(frame -> !Double.isNaN(frame.values()[series]))
                        .limit(MAX_READINGS_OF_LONE_SERIES + 1)
                        .count())
                .max()
                .orElse(0);
    }

    /** Whether one step's rows, or some of them, are enough to tell ids from values. */
    private boolean hasPlainColumns() {
        Layout layout = file().layout();
        List<String> series = file().gathered().series();
        boolean hasNoOtherLabel = layout.ids().isEmpty()
                ? layout.extras().isEmpty() && (layout.isSingleSeries() || given.has("columns.value"))
                : layout.labels().isEmpty();
        return hasNoOtherLabel
                || given.has("columns.series")
                || file().rules().options().known().countIn(series) == series.size();
    }

    private boolean hasRecordsOverLines(InputFile lines) {
        TableFile source = file().source();
        if (source.isJson() || source.badLines().messages().isEmpty()) {
            return source.badLines().contains(1);
        }
        try (Table table = TableFile.of(InputFile.of(lines.path()), source.dialect(), Progress.SILENT)
                .open()) {
            return table.stream().flatMap(row -> Stream.of(row.cells())).anyMatch(cell -> cell.contains("\n"));
        } catch (InputException notAWholeFileEither) {
            return false;
        }
    }
}
