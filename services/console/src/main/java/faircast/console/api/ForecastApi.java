package faircast.console.api;

import faircast.console.live.Snapshot;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.kafka.wire.PublishedForecast;
import faircast.tables.output.ForecastsWriter;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The newest forecast of each series, as JSON and as a forecasts file. */
final class ForecastApi {
    private ForecastApi() {}

    /** @param quantiles by horizon, then level */
    record Issued(
            String series,
            String origin,
            List<String> times,
            double[] levels,
            List<float[]> quantiles,
            String model,
            int modelVersion,
            int revision,
            List<Integer> absentHorizons) {}

    static Request.Paged<Issued> list(Request request) {
        Snapshot snapshot = request.snapshot();
        return request.page(
                chosen(request, snapshot),
                published -> issued(published, snapshot.defined().panel().grid()));
    }

    /** A forecast from before the panel's quantiles were changed fits no column, and is left out. */
    static void csv(Request request) {
        Snapshot snapshot = request.snapshot();
        Panel panel = snapshot.defined().panel();
        List<PublishedForecast> forecasts = chosen(request, snapshot);
        double[] levels = panel.levels().toArray();
        String file = panel.name().replaceAll("[^\\w.-]", "_") + "-forecasts.csv";
        Context call = request.call()
                .contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + file + "\"");
        try {
            Writer out =
                    new BufferedWriter(new OutputStreamWriter(call.outputStream(), StandardCharsets.UTF_8), 1 << 16);
            ForecastsWriter writer = new ForecastsWriter(out, panel, ForecastsWriter.Format.FAIRCAST);
            forecasts.stream()
                    .filter(published -> Arrays.equals(published.levels(), levels))
                    .forEach(published -> writer.write(published.forecast()));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Issued issued(PublishedForecast published, Grid grid) {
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
                forecast.model(),
                forecast.modelVersion(),
                forecast.revision(),
                forecast.absentHorizons());
    }

    private static List<PublishedForecast> chosen(Request request, Snapshot snapshot) {
        return SeriesApi.chosen(request, snapshot).stream()
                .flatMap(series -> series.published().stream())
                .toList();
    }
}
