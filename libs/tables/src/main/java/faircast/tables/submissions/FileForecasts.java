package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Levels;
import faircast.tables.submissions.Submissions.OnInvalid;
import faircast.tables.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads one file, and sorts what it has for each model into valid and invalid. No fault in the file is thrown. */
final class FileForecasts {
    private final ForecastFile file;
    private final ReadContext context;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<String, Map<ForecastTimes, QuantileTable>> byModel = new LinkedHashMap<>();
    private final List<Submission> valid = new ArrayList<>();
    private final List<InvalidSubmission> invalid = new ArrayList<>();

    FileForecasts(ForecastFile file, ReadContext context, OnInvalid onInvalid, Progress progress) {
        this.file = file;
        this.context = context;
        try {
            file.read(context, progress, this::put);
            if (!byModel.isEmpty() && context.skipped().containsKey(HubverseRows.MEAN_ROWS)) {
                file.readMeans(context.fresh(), (row, table) -> putLoneMean(row));
            }
            if (onInvalid == OnInvalid.LEAVE_OUT_FILE && context.cutShort().isPresent()) {
                throw context.cutShort().get();
            }
        } catch (InputException e) {
            invalid.add(InvalidSubmission.of(file.path(), file.model(), String.valueOf(e.getMessage())));
            return;
        }
        byModel.forEach((model, quantileTables) -> check(model, quantileTables, onInvalid));
    }

    ForecastFile file() {
        return file;
    }

    ReadContext context() {
        return context;
    }

    List<Submission> valid() {
        return valid;
    }

    List<InvalidSubmission> invalid() {
        return invalid;
    }

    private void put(QuantileRow row, Table table) {
        int series = positions.computeIfAbsent(row.series(), unused -> positions.size());
        QuantileTable quantileTable = byModel.computeIfAbsent(row.model(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(row.times(), unused -> new QuantileTable());
        if (quantileTable.has(series, row.levels().get(0))) {
            context.skip("the same quantile as an earlier row");
        }
        quantileTable.putMean(series, row.mean());
        for (int level = 0; level < row.values().length; level++) {
            if (!quantileTable.put(series, row.levels().get(level), row.values()[level])) {
                throw table.error(row.model() + " has another " + row.levels().get(level) + " quantile for "
                        + row.series() + " at this origin and horizon; "
                        + context.taskColumns().remedy());
            }
        }
    }

    private void putLoneMean(QuantileRow row) {
        Integer series = positions.get(row.series());
        QuantileTable quantiles = byModel.getOrDefault(row.model(), Map.of()).get(row.times());
        if (series != null
                && quantiles != null
                && quantiles.series().get(series)
                && quantiles.putMean(series, row.mean())) {
            context.skipped().computeIfPresent(HubverseRows.MEAN_ROWS, (what, rows) -> rows > 1 ? rows - 1 : null);
        }
    }

    private void check(String model, Map<ForecastTimes, QuantileTable> quantileTables, OnInvalid onInvalid) {
        Set<Double> levels = new TreeSet<>();
        quantileTables.values().forEach(quantileTable -> levels.addAll(quantileTable.levels()));
        if (!levels.contains(0.5) || levels.size() > Levels.MOST) {
            invalid.add(InvalidSubmission.of(
                    file.path(),
                    model,
                    "the forecasts of " + model + " must have the median, 0.5, and at most " + Levels.MOST
                            + " levels"));
            return;
        }
        Submission submission =
                new Submission(file.path(), model, Levels.of(levels), List.copyOf(positions.keySet()), quantileTables);
        InvalidForecasts faults = new InvalidForecasts(submission);
        quantileTables.values().removeIf(quantileTable -> quantileTable.series().isEmpty());
        boolean isKept =
                !quantileTables.isEmpty() && (faults.count() == 0 || onInvalid == OnInvalid.LEAVE_OUT_FORECAST);
        if (isKept) {
            valid.add(submission);
        }
        if (faults.count() > 0) {
            String hint = isKept || quantileTables.isEmpty() ? "" : "; --skip-invalid scores the rest of the file";
            InvalidSubmission named =
                    InvalidSubmission.of(file.path(), model, faults.describe(file, context.fresh()) + hint);
            invalid.add(isKept ? named.skipping(faults.count()) : named);
        }
    }
}
