package faircast.tables.submissions;

import faircast.core.Progress;
import faircast.core.panel.Levels;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The forecasts whose quantiles cross, are missing or are not numbers. None is repaired: sorting quantiles lowers the
 * pinball loss, and any value put in a gap might be better than the one that was meant.
 */
final class InvalidForecasts {
    private static final int MAX_NAMED = 3;

    private final Map<Key, Fault> named = new LinkedHashMap<>();
    private long count;

    private record Key(String model, String series, ForecastTimes times) {}

    private record Fault(double level, String what) {}

    /** Takes the invalid forecasts out of the submission. */
    InvalidForecasts(Submission submission) {
        Levels levels = submission.levels();
        submission.quantileTables().forEach((times, quantileTable) -> {
            for (int position : quantileTable.series().stream().toArray()) {
                int level = quantileTable.firstFault(position, levels);
                if (level >= 0) {
                    add(
                            new Key(submission.model(), submission.series().get(position), times),
                            fault(quantileTable, position, levels, level));
                    quantileTable.series().clear(position);
                }
            }
        });
    }

    long count() {
        return count;
    }

    /** Names the first few with their lines. Lines are not kept while reading, so this reads the file again. */
    String describe(ForecastFile file, ReadContext context) {
        Map<Key, String> lines = new LinkedHashMap<>();
        file.read(context, Progress.SILENT, (row, table) -> {
            Key key = new Key(row.model(), row.series(), row.times());
            Fault fault = named.get(key);
            if (fault != null && (!lines.containsKey(key) || row.levels().contains(fault.level()))) {
                lines.put(
                        key,
                        table.error("for " + key.series() + " at horizon "
                                        + key.times().horizon() + ", " + fault.what())
                                .getMessage());
            }
        });
        return String.join("; ", lines.values()) + (count > MAX_NAMED ? "; and " + (count - MAX_NAMED) + " more" : "");
    }

    private void add(Key key, Fault fault) {
        count++;
        if (count <= MAX_NAMED) {
            named.put(key, fault);
        }
    }

    private static Fault fault(QuantileTable quantileTable, int series, Levels levels, int level) {
        float value = quantileTable.at(series, levels.at(level));
        String quantile = "the " + levels.at(level) + " quantile";
        if (Float.isNaN(value)) {
            return new Fault(levels.at(level), quantile + " is missing or not a number");
        }
        double before = levels.at(level - 1);
        return new Fault(
                levels.at(level),
                quantile + " (" + value + ") crosses below the " + before + " (" + quantileTable.at(series, before)
                        + ")");
    }
}
