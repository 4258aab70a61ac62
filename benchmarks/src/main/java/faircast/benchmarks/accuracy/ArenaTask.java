package faircast.benchmarks.accuracy;

import faircast.backtest.replay.Origins;
import faircast.benchmarks.accuracy.ArenaScore.Case;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.tables.DataFiles;
import faircast.tables.cells.Times;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** One task of a public benchmark, from a folder that is laid out as {@link Arena} describes. */
final class ArenaTask {
    private static final Levels DECILES = Levels.of(List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9));

    private final Path file;
    private final Json spec;
    private final int horizon;
    private final Settings settings;
    private final History truth;

    /** One series at one origin. */
    private record Issue(String series, long origin) {}

    private interface Predictor {
        Prediction predict(Issue issue, int horizon, SeasonalNaive naive);
    }

    ArenaTask(Path folder) {
        this.file = folder.resolve("data.csv.gz");
        this.spec = Json.read(folder.resolve("task.json"));
        this.horizon = spec.get("/horizon").asInt();
        this.settings = Settings.of("step=" + spec.get("/step").asText(), "horizon=" + horizon, "quantiles=" + DECILES);
        // Read without any further setting, so that none can change what is scored.
        this.truth = KeptHistory.whole(DataFiles.of(file, settings).load(Progress.SILENT));
    }

    String name() {
        return spec.folderName();
    }

    /** The metric is {@code WQL} or {@code MASE}. */
    double published(String metric, String method) {
        return spec.get("/published/" + metric + "/" + method + "/value").asDouble();
    }

    List<Long> origins() {
        Grid grid = truth.panel().grid();
        return spec.texts("/origins").stream()
                .map(time -> grid.stepOf(Times.millis(time, grid.zone())))
                .sorted()
                .toList();
    }

    /**
     * The same windows, moved back so that the last ends at the first published origin. Where the test period is most
     * of the data, those that would have under two horizons of past are left out.
     */
    List<Long> earlierOrigins() {
        List<Long> published = origins();
        long span = published.get(published.size() - 1) + horizon - published.get(0);
        List<Long> earlier = published.stream()
                .map(origin -> origin - span)
                .filter(origin -> truth.lengthUpTo(origin) >= 2 * horizon)
                .toList();
        if (earlier.isEmpty()) {
            throw new InputException(name() + " has too few steps before its first origin for an earlier window");
        }
        return earlier;
    }

    ArenaScore seasonalNaive(List<Long> origins) {
        return score(origins, (issue, ahead, naive) -> naive.predict(ahead, DECILES));
    }

    ArenaScore faircast(List<Long> origins, RunOptions options) {
        List<String> further = spec.has("/settings") ? spec.texts("/settings") : List.of();
        Dataset data = options.load(file, settings.assignAll(further.toArray(String[]::new)));
        Map<Issue, Forecast> made = new HashMap<>();
        Consumer<Forecast> keep = forecast -> {
            if (origins.contains(forecast.origin())) {
                made.put(new Issue(forecast.series(), forecast.origin()), forecast);
            }
        };
        if (spec.has("/command") && spec.get("/command").asText().equals("backtest")) {
            options.runner(data).evaluate(new Origins(origins.get(0), origins.get(origins.size() - 1)), keep);
        } else {
            origins.forEach(origin ->
                    options.runner(data.between(Long.MIN_VALUE, origin)).next().forEach(keep));
        }
        return score(origins, (issue, ahead, naive) -> {
            Forecast forecast = made.get(issue);
            if (forecast == null || forecast.horizon() < ahead) {
                throw new InputException(name() + ": " + issue.series + " has no forecast for "
                        + data.panel().grid().format(issue.origin + ahead) + ", so the task cannot be scored");
            }
            return Prediction.of(forecast, ahead, data.panel().levels(), DECILES);
        });
    }

    private ArenaScore score(List<Long> origins, Predictor predictor) {
        List<List<Case>> windows =
                origins.stream().map(origin -> window(origin, predictor)).toList();
        return switch (spec.get("/windows").asText()) {
            case "pooled" -> ArenaScore.pooled(windows);
            case "averaged" -> ArenaScore.averaged(windows);
            default -> throw new InputException(spec.file() + ": windows must be pooled or averaged");
        };
    }

    /** Every value in the horizon, but not of a series that starts after the origin. */
    private List<Case> window(long origin, Predictor predictor) {
        List<double[]> past = LongStream.rangeClosed(truth.stepAt(0), origin)
                .mapToObj(truth::values)
                .toList();
        List<Case> cases = new ArrayList<>();
        for (String id : truth.series()) {
            int series = truth.positionOf(id);
            SeasonalNaive naive = SeasonalNaive.of(
                    past.stream().mapToDouble(row -> row[series]).toArray(),
                    spec.get("/season").asInt());
            for (int ahead = 1; ahead <= horizon && naive.hasPast(); ahead++) {
                double outcome = truth.values(origin + ahead)[series];
                if (!Double.isNaN(outcome)) {
                    Prediction prediction = predictor.predict(new Issue(id, origin), ahead, naive);
                    cases.add(new Case(prediction, outcome, naive.meanAbsolute()));
                }
            }
        }
        return cases;
    }
}
