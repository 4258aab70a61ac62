package faircast.console.api;

import faircast.console.live.Archive;
import faircast.console.live.Freshness;
import faircast.console.live.Series;
import faircast.core.InputException;
import faircast.core.model.Forecast;
import faircast.core.time.Grid;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PublishedForecast;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Times;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What was forecast at an earlier time, or for it, beside what then happened. */
final class PastApi {
    private PastApi() {}

    /** @param outcomes one for each of the forecast's times */
    record Outcome(ForecastApi.Issued forecast, double[] outcomes) {}

    /** The origins that are kept, and those on either side of the one that is shown. */
    record Origins(String first, String last, Optional<String> earlier, Optional<String> later) {}

    /** The forecasts that a request asks for, in its order of series, and which of their steps it is about. */
    private record Chosen(List<PublishedForecast> forecasts, Map<String, Series> series, LongPredicate isAsked) {
        LongToDoubleFunction valuesOf(Forecast forecast) {
            return Objects.requireNonNull(series.get(forecast.series())).values();
        }
    }

    static Request.Paged<Outcome> list(Request request) {
        Grid grid = request.panel().panel().grid();
        Chosen chosen = chosen(request);
        return request.page(chosen.forecasts(), published -> {
            Forecast forecast = published.forecast();
            return new Outcome(
                    ForecastApi.issued(published, Freshness.whenIssued(published, grid), grid),
                    LongStream.rangeClosed(forecast.origin() + 1, forecast.origin() + forecast.horizon())
                            .mapToDouble(chosen.valuesOf(forecast))
                            .toArray());
        });
    }

    static void csv(Request request) {
        Grid grid = request.panel().panel().grid();
        Chosen chosen = chosen(request);
        ForecastsCsv.send(
                request,
                "past-forecasts",
                chosen.forecasts(),
                List.of("outcome", "last_reading", "stale"),
                published -> {
                    String marks = ForecastsCsv.cellsOf(Freshness.whenIssued(published, grid));
                    LongToDoubleFunction values = chosen.valuesOf(published.forecast());
                    return step -> {
                        double outcome = values.applyAsDouble(step);
                        return Optional.of((Double.isNaN(outcome) ? "" : CellText.plain(outcome)) + "," + marks)
                                .filter(cells -> chosen.isAsked().test(step));
                    };
                });
    }

    /** The newest kept origin that is not after {@code at}; absent if the request does not have that. */
    static Optional<Long> origin(Request request, NavigableSet<Long> kept) {
        Grid grid = request.panel().panel().grid();
        return stepOf(request, "at")
                .map(step -> Optional.ofNullable(kept.floor(step))
                        .orElseThrow(() ->
                                new NotFoundResponse("no forecast is kept from " + grid.format(step) + " or before; "
                                        + (kept.isEmpty()
                                                ? "none is kept at all"
                                                : "the oldest is from " + grid.format(kept.first())))));
    }

    static Optional<Origins> origins(NavigableSet<Long> kept, Optional<Long> shown, Grid grid) {
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(new Origins(
                        grid.format(kept.first()),
                        grid.format(kept.last()),
                        Optional.ofNullable(kept.lower(shown.orElse(kept.last())))
                                .map(grid::format),
                        shown.map(kept::higher).map(grid::format)));
    }

    private static Chosen chosen(Request request) {
        DefinedPanel defined = request.panel();
        Set<String> ids = request.all("series");
        int horizon = defined.panel().horizon();
        Optional<Long> target = stepOf(request, "for");
        if (target.isPresent() == request.text("at").isPresent()) {
            throw new InputException(
                    "give either at=TIME, for what was forecast then, or for=TIME, for what was forecast of it");
        }
        long last = origin(request, request.views().archive().origins(defined, ids))
                .orElseGet(() -> target.orElseThrow() - 1);
        long first = target.map(step -> step - horizon).orElse(last);
        Archive.Past past =
                request.views().archive().read(defined, new Archive.Query(ids, first, last, first, last + horizon));
        List<Series> series = SeriesApi.chosen(request, past.snapshot());
        Map<String, List<PublishedForecast>> bySeries = past.forecasts().stream()
                .sorted(Comparator.comparingLong(PublishedForecast::originTime))
                .collect(Collectors.groupingBy(each -> each.forecast().series()));
        return new Chosen(
                series.stream()
                        .flatMap(one -> bySeries.getOrDefault(one.id(), List.of()).stream())
                        .toList(),
                series.stream().collect(Collectors.toMap(Series::id, one -> one)),
                step -> target.isEmpty() || target.get() == step);
    }

    /** A plus in an offset that was not escaped has become a space. */
    private static Optional<Long> stepOf(Request request, String parameter) {
        Grid grid = request.panel().panel().grid();
        if (request.text(parameter).isPresent() && !request.views().archive().isIndexed()) {
            throw new ServiceUnavailableResponse(
                    "past forecasts are still being read after a start; try again shortly");
        }
        return request.text(parameter)
                .map(text -> text.replaceFirst("(?<=T[\\d:.]{5,18}) (?=\\d\\d:?\\d\\d$)", "+"))
                .map(text -> grid.stepOf(Times.millis(text, grid.zone())));
    }
}
