package faircast.console.api;

import faircast.console.live.Freshness;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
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
import java.util.function.Function;

/** Answers with a forecasts file, which may have further columns at its end. */
final class ForecastsCsv {
    private ForecastsCsv() {}

    /** A forecast from before the panel's quantiles were changed fits no column, and is left out. */
    static void send(
            Request request,
            String title,
            List<PublishedForecast> forecasts,
            List<String> moreColumns,
            Function<PublishedForecast, ForecastsWriter.MoreCells> moreCells) {
        Panel panel = request.panel().panel();
        boolean wantsMeans = request.flag("means");
        double[] levels = panel.levels().toArray();
        String file = panel.name().replaceAll("[^\\w.-]", "_") + "-" + title + ".csv";
        Context call = request.call()
                .contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + file + "\"");
        try {
            Writer out =
                    new BufferedWriter(new OutputStreamWriter(call.outputStream(), StandardCharsets.UTF_8), 1 << 16);
            ForecastsWriter writer = wantsMeans
                    ? ForecastsWriter.withMoreColumnsAndMeans(out, panel, moreColumns)
                    : ForecastsWriter.withMoreColumns(out, panel, moreColumns);
            forecasts.stream()
                    .filter(published -> Arrays.equals(published.levels(), levels))
                    .forEach(published -> writer.write(published.forecast(), moreCells.apply(published)));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Those of the columns {@code last_reading} and {@code stale}. */
    static String cellsOf(Freshness freshness) {
        return freshness.lastReading().orElse("") + ","
                + freshness.stale().map(Settings::word).orElse("");
    }
}
