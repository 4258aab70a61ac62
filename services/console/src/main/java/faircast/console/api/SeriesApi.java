package faircast.console.api;

import faircast.console.live.Archive;
import faircast.console.live.Freshness;
import faircast.console.live.Series;
import faircast.console.live.SeriesMetadata;
import faircast.console.live.Snapshot;
import faircast.core.InputException;
import faircast.core.model.Forecast;
import faircast.core.model.LearnedEdge;
import faircast.core.panel.Catalog;
import faircast.core.time.Grid;
import faircast.kafka.panels.DefinedPanel;
import io.javalin.http.NotFoundResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A panel's series: as a list, on a map, and one at a time. */
final class SeriesApi {
    private static final int DEFAULT_STEPS = 96;
    private static final int MAX_STEPS = 2_000;

    private SeriesApi() {}

    /** @param median that of the last horizon, in the single precision that forecasts have */
    record Row(
            String series,
            @Nullable String name,
            @Nullable String group,
            double latitude,
            double longitude,
            double value,
            @Nullable Float median,
            @Nullable Float change,
            long firing,
            Optional<String> lastReading,
            Optional<Freshness.Reason> stale) {}

    /** @param times consecutive steps, up to the panel's newest */
    record Past(long firstStep, List<String> times, double[] values) {}

    /** A reading that screening holds to be wrong. */
    record Finding(long step, String time, String text) {}

    record Neighbour(double weight, Row neighbour) {}

    record Detail(
            Row summary,
            Map<String, String> attributes,
            Past past,
            Optional<ForecastApi.Issued> forecast,
            List<Neighbour> learned,
            List<Row> declared,
            List<Finding> findings,
            Optional<PastApi.Origins> origins,
            Optional<NowcastApi> nowcast) {}

    static Request.Paged<Row> list(Request request) {
        Snapshot snapshot = request.snapshot();
        return request.page(chosen(request, snapshot), rowWriter(request, snapshot));
    }

    /**
     * The series are shuffled by a hash of their id, so that the first page of a panel too large to draw is an even
     * sample of it.
     */
    static Request.Paged<Row> places(Request request) {
        Snapshot snapshot = request.snapshot();
        List<Series> placed = snapshot.inOrder(Snapshot.Order.ID).stream()
                .filter(series -> series.metadata().hasPlace())
                .sorted(Comparator.comparingInt(series -> series.id().hashCode() * 0x9E3779B9))
                .toList();
        return request.page(placed, rowWriter(request, snapshot));
    }

    /** With {@code at}, the values and the forecast are those of then. The rest is always of now. */
    static Detail detail(Request request) {
        Snapshot snapshot = request.snapshot();
        DefinedPanel defined = snapshot.defined();
        Grid grid = defined.panel().grid();
        String id = request.text("series").orElseThrow(() -> new InputException("say which series, with ?series=ID"));
        Series series = find(id, snapshot);
        Function<Series, Row> row = rowWriter(request, snapshot);
        int steps = request.integer("steps", 1, MAX_STEPS, DEFAULT_STEPS);
        NavigableSet<Long> kept = request.views().archive().origins(defined, Set.of(id));
        Optional<Long> origin = PastApi.origin(request, kept);
        Snapshot then = origin.map(step -> request.views()
                        .archive()
                        .read(
                                defined,
                                new Archive.Query(
                                        Set.of(id),
                                        step,
                                        step,
                                        step - steps + 1,
                                        step + defined.panel().horizon()))
                        .snapshot())
                .orElse(snapshot);
        Optional<Series> shown = then.find(id);
        return new Detail(
                row.apply(series),
                Optional.ofNullable(defined.catalog().series().get(id))
                        .map(Catalog.Entry::attributes)
                        .orElse(Map.of()),
                shown.map(one -> past(
                                one,
                                then,
                                origin.isPresent() ? steps + defined.panel().horizon() : steps))
                        .orElse(new Past(0, List.of(), new double[0])),
                shown.flatMap(Series::published)
                        .map(published -> ForecastApi.issued(
                                published,
                                origin.isPresent()
                                        ? Freshness.whenIssued(published, grid)
                                        : request.freshness(snapshot).apply(series),
                                grid)),
                learned(request, snapshot, id),
                defined.catalog().neighbours(id).stream()
                        .flatMap(other -> snapshot.find(other).stream())
                        .map(row)
                        .toList(),
                findings(request, defined, id),
                PastApi.origins(kept, origin, grid),
                origin.isPresent() ? Optional.empty() : NowcastApi.of(request, defined, series));
    }

    private static List<Finding> findings(Request request, DefinedPanel defined, String id) {
        Grid grid = defined.panel().grid();
        return request.views().findings(defined, id).stream()
                .map(mark -> new Finding(mark.step(), grid.format(mark.step()), mark.text()))
                .toList();
    }

    private static Series find(String id, Snapshot snapshot) {
        return snapshot.find(id)
                .orElseThrow(() -> new NotFoundResponse(
                        "the panel " + snapshot.defined().id().name() + " has no series \"" + id + "\""));
    }

    private static List<Neighbour> learned(Request request, Snapshot snapshot, String id) {
        Function<Series, Row> row = rowWriter(request, snapshot);
        return request.views().edges(snapshot.defined(), id).stream()
                .sorted(Comparator.comparingDouble(LearnedEdge::weight).reversed())
                .flatMap(edge ->
                        snapshot
                                .find(edge.neighbour())
                                .map(row)
                                .map(other -> new Neighbour(edge.weight(), other))
                                .stream())
                .toList();
    }

    /** The series that pass the request's filter, in its order. Each word of {@code q} must be found. */
    static List<Series> chosen(Request request, Snapshot snapshot) {
        List<String> words =
                List.of(request.text("q").orElse("").toLowerCase(Locale.ROOT).split(" ", -1));
        Set<String> groups = request.all("group");
        Set<String> ids = request.all("series");
        return snapshot.inOrder(request.choice("order", Snapshot.Order.ID)).stream()
                .filter(series -> ids.isEmpty() || ids.contains(series.id()))
                .filter(series -> groups.isEmpty()
                        || groups.contains(
                                Objects.requireNonNullElse(series.metadata().group(), "")))
                .filter(series -> words.stream().allMatch(series.metadata().searchText()::contains))
                .toList();
    }

    private static Past past(Series series, Snapshot snapshot, int count) {
        // A forecast can be read a moment before the frame of its origin is.
        long last = Math.max(
                snapshot.lastStep(), series.forecast().map(Forecast::origin).orElse(Long.MIN_VALUE));
        long first = Math.max(snapshot.firstStep(), last - count + 1);
        long[] steps = LongStream.rangeClosed(first, last).toArray();
        return new Past(
                first,
                LongStream.of(steps)
                        .mapToObj(snapshot.defined().panel().grid()::format)
                        .toList(),
                LongStream.of(steps).mapToDouble(series.values()).toArray());
    }

    private static Function<Series, Row> rowWriter(Request request, Snapshot snapshot) {
        Map<String, Long> firing = request
                .views()
                .alerts()
                .firing(snapshot.defined().id())
                .values()
                .stream()
                .flatMap(event -> Stream.ofNullable(event.series()))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        Function<Series, Freshness> freshnessOf = request.freshness(snapshot);
        return series -> {
            Freshness freshness = freshnessOf.apply(series);
            SeriesMetadata metadata = series.metadata();
            return new Row(
                    metadata.id(),
                    metadata.name(),
                    metadata.group(),
                    metadata.latitude(),
                    metadata.longitude(),
                    series.value(),
                    single(series.median()),
                    single((float) series.median() - (float) series.value()),
                    firing.getOrDefault(metadata.id(), 0L),
                    freshness.lastReading(),
                    freshness.stale());
        };
    }

    private static @Nullable Float single(double value) {
        return Float.isFinite((float) value) ? Float.valueOf((float) value) : null;
    }
}
