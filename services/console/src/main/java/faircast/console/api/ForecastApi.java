package faircast.console.api;

import faircast.console.live.Freshness;
import faircast.console.live.Series;
import faircast.console.live.Snapshot;
import faircast.core.model.Forecast;
import faircast.core.time.Grid;
import faircast.kafka.wire.PublishedForecast;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The newest forecast of each series, as JSON and as a forecasts file. */
final class ForecastApi {
    private ForecastApi() {}

    /**
     * @param quantiles by horizon, then level
     * @param means by horizon; empty if release 1.0 made the forecast
     */
    record Issued(
            String series,
            String origin,
            List<String> times,
            double[] levels,
            List<float[]> quantiles,
            float[] means,
            String model,
            int modelVersion,
            int revision,
            List<Integer> absentHorizons,
            Optional<String> lastReading,
            Optional<Freshness.Reason> stale) {}

    static Request.Paged<Issued> list(Request request) {
        Snapshot snapshot = request.snapshot();
        Function<Series, Freshness> freshness = request.freshness(snapshot);
        return request.page(
                chosen(request, snapshot),
                series -> issued(
                        series.published().orElseThrow(),
                        freshness.apply(series),
                        snapshot.defined().panel().grid()));
    }

    /** Programs count on its columns, so the marks are added only on request. A header always says how many are stale. */
    static void csv(Request request) {
        Snapshot snapshot = request.snapshot();
        List<Series> chosen = chosen(request, snapshot);
        Map<String, Freshness> freshness =
                chosen.stream().collect(Collectors.toMap(Series::id, request.freshness(snapshot)));
        boolean isMarked = request.flag("marks");
        request.call()
                .header(
                        "Faircast-Stale-Series",
                        Long.toString(freshness.values().stream()
                                .filter(one -> one.stale().isPresent())
                                .count()));
        ForecastsCsv.send(
                request,
                "forecasts",
                chosen.stream().flatMap(series -> series.published().stream()).toList(),
                isMarked ? List.of("last_reading", "stale") : List.of(),
                published -> {
                    String cells = isMarked
                            ? ForecastsCsv.cellsOf(Objects.requireNonNull(
                                    freshness.get(published.forecast().series())))
                            : "";
                    return step -> Optional.of(cells);
                });
    }

    static Issued issued(PublishedForecast published, Freshness freshness, Grid grid) {
        Forecast forecast = published.forecast();
        int width = forecast.levelCount();
        return new Issued(
                forecast.series(),
                grid.format(forecast.origin()),
                IntStream.rangeClosed(1, forecast.horizon())
                        .mapToObj(horizon -> grid.format(forecast.origin() + horizon))
                        .toList(),
                published.levels(),
                IntStream.range(0, forecast.horizon())
                        .mapToObj(row -> Arrays.copyOfRange(forecast.quantiles(), row * width, (row + 1) * width))
                        .toList(),
                forecast.means(),
                forecast.model(),
                forecast.modelVersion(),
                forecast.revision(),
                forecast.absentHorizons(),
                freshness.lastReading(),
                freshness.stale());
    }

    private static List<Series> chosen(Request request, Snapshot snapshot) {
        return SeriesApi.chosen(request, snapshot).stream()
                .filter(series -> series.published().isPresent())
                .toList();
    }
}
