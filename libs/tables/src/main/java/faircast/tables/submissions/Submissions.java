package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.table.Table;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The forecasts of one or more models, read and checked.
 *
 * @param models in the order in which they were first met
 * @param series ids by the positions that the quantile tables use
 * @param target the hubverse target that they are of, if they name one
 * @param offsets the offsets from UTC that the files' times have
 * @param leftOut a sentence on the invalid forecasts that were left out, if any were
 * @param filterKeys the settings of {@code rows.keep} and {@code rows.drop} that applied to the forecasts
 * @param endDays the weekdays of the files' {@code target_end_date}
 */
public record Submissions(
        List<Submission> models,
        List<String> series,
        List<Path> files,
        Optional<String> target,
        Set<String> offsets,
        Optional<String> leftOut,
        Set<String> filterKeys,
        Set<DayOfWeek> endDays) {
    /** What to do about a forecast whose quantiles cross, are missing or are not numbers. */
    public enum OnInvalid {
        REFUSE,
        SKIP
    }

    /**
     * Reads files, and folders of files.
     *
     * @param settings the panel's, for the zone of times without an offset and for the rows to keep
     */
    public static Submissions read(
            List<Path> paths, Optional<String> target, Settings settings, OnInvalid onInvalid, Progress progress) {
        List<ForecastFile> files = ForecastFile.allOf(paths, progress);
        ReadContext context = new ReadContext(target, settings);
        Map<String, Submission> byModel = new LinkedHashMap<>();
        Map<String, Integer> positions = new LinkedHashMap<>();
        Set<Path> unused = new LinkedHashSet<>();
        for (ForecastFile file : files) {
            unused.add(file.path());
            file.read(context, progress, (row, table) -> {
                unused.remove(file.path());
                Submission submission =
                        byModel.computeIfAbsent(row.model(), model -> new Submission(model, new LinkedHashMap<>()));
                put(row, submission, positions.computeIfAbsent(row.series(), id -> positions.size()), table, context);
            });
        }
        context.taskColumns().requireMatches();
        context.requireOneTarget();
        context.skipped()
                .forEach((what, rows) ->
                        progress.note("skipped " + rows + (rows == 1 ? " row" : " rows") + " with " + what));
        if (byModel.isEmpty()) {
            throw new InputException(paths.get(0) + " has no quantile forecast with a horizon of 0 or more");
        }
        unused.forEach(path -> progress.note(path + " has no forecast to score, and is left out"));
        List<Submission> models = List.copyOf(byModel.values());
        List<String> series = List.copyOf(positions.keySet());
        Optional<String> leftOut =
                skipOrRefuse(new InvalidForecasts(models, series), files, new ReadContext(target, settings), onInvalid);
        return new Submissions(
                models,
                series,
                files.stream().map(ForecastFile::path).toList(),
                target.or(() -> context.targets().stream().findFirst()),
                context.offsets(),
                leftOut,
                context.taskColumns().usedKeys(),
                context.endDays());
    }

    private static void put(QuantileRow row, Submission submission, int series, Table table, ReadContext context) {
        QuantileTable quantileTable =
                submission.quantileTables().computeIfAbsent(row.times(), unused -> new QuantileTable());
        for (int level = 0; level < row.values().length; level++) {
            if (!quantileTable.put(series, row.levels().get(level), row.values()[level])) {
                throw table.error(row.model() + " has another " + row.levels().get(level) + " quantile for "
                        + row.series() + " at this origin and horizon; "
                        + context.taskColumns().remedy());
            }
        }
    }

    private static Optional<String> skipOrRefuse(
            InvalidForecasts invalid, List<ForecastFile> files, ReadContext context, OnInvalid onInvalid) {
        if (invalid.count() == 0) {
            return Optional.empty();
        }
        String where = invalid.describe(files, context);
        if (onInvalid == OnInvalid.REFUSE) {
            throw new InputException(
                    where + "; correct that, or pass --skip-invalid to leave such forecasts out for every model");
        }
        return Optional.of("Invalid forecasts were left out for every model (" + invalid.count() + "): " + where + ".");
    }
}
