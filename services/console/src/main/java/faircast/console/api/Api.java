package faircast.console.api;

import faircast.console.live.TopicViews;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The API's paths, each with its query parameters and what answers it. */
public final class Api {
    private static final String PANEL = "/api/panels/{panel}";
    private static final List<String> SERIES_FILTER = List.of("q", "group", "series", "order");
    private static final List<String> GROUPING = List.of("grouping");
    private static final List<String> ALERT_FILTER = List.of("panel", "kind", "group", "series");

    /** Those that answer GET. */
    public static final List<Route> ROUTES = List.of(
            json(
                    "/api/status",
                    List.of(),
                    (api, request) -> Status.of(request.views(), api.routes.get(), api.warnings.get())),
            json("/api/panels", Request.PAGING, (api, request) -> PanelApi.list(request)),
            json(PANEL, List.of(), (api, request) -> PanelApi.one(request)),
            json(PANEL + "/series", paged(SERIES_FILTER), (api, request) -> SeriesApi.list(request)),
            json(PANEL + "/places", Request.PAGING, (api, request) -> SeriesApi.places(request)),
            json(PANEL + "/detail", List.of("series", "steps", "at"), (api, request) -> SeriesApi.detail(request)),
            json(PANEL + "/forecasts", paged(SERIES_FILTER), (api, request) -> ForecastApi.list(request)),
            new Route(
                    PANEL + "/forecasts.csv",
                    with(SERIES_FILTER, "marks", "means"),
                    (api, request) -> ForecastApi.csv(request)),
            json(PANEL + "/past", paged(SERIES_FILTER, "at", "for"), (api, request) -> PastApi.list(request)),
            new Route(
                    PANEL + "/past.csv",
                    with(SERIES_FILTER, "at", "for", "means"),
                    (api, request) -> PastApi.csv(request)),
            json(PANEL + "/reports", Request.PAGING, (api, request) -> FairnessApi.reports(request)),
            json(PANEL + "/timeline", paged(GROUPING), (api, request) -> FairnessApi.timeline(request)),
            json(PANEL + "/headline", List.of(), (api, request) -> FairnessApi.headline(request)),
            json(PANEL + "/models", Request.PAGING, (api, request) -> ModelApi.models(request)),
            json(PANEL + "/decisions", Request.PAGING, (api, request) -> ModelApi.decisions(request)),
            json(PANEL + "/weights", List.of(), (api, request) -> ModelApi.weights(request)),
            json(PANEL + "/corrections", paged(GROUPING), (api, request) -> FairnessApi.corrections(request)),
            json("/api/alerts", paged(ALERT_FILTER, "grouping", "status"), (api, request) -> AlertApi.list(request)),
            new Route("/api/alerts/events", ALERT_FILTER, (api, request) -> api.events.stream(request)),
            json("/api/mutes", paged(List.of("panel")), (api, request) -> TriageApi.mutes(request)),
            json("/api/rejects", paged(List.of("panel", "reason")), (api, request) -> RejectApi.list(request)));

    /** Paths that change something, by their method. The port lets only its own page and programs call them. */
    public static final Map<HandlerType, List<Route>> WRITES = Map.of(
            HandlerType.POST,
            List.of(
                    json(PANEL + "/acknowledgements", List.of(), (api, request) -> TriageApi.acknowledge(request)),
                    json(PANEL + "/mutes", List.of(), (api, request) -> TriageApi.mute(request))),
            HandlerType.DELETE,
            List.of(json(PANEL + "/mutes/{mute}", List.of(), (api, request) -> TriageApi.unmute(request))));

    private final TopicViews views;
    private final Supplier<List<Status.RouteState>> routes;
    private final Supplier<List<String>> warnings;
    private final AlertStream events = new AlertStream();

    /** A path, for one method. */
    public static final class Route {
        private final String path;
        private final List<String> parameters;
        private final BiConsumer<Api, Request> answer;

        private Route(String path, List<String> parameters, BiConsumer<Api, Request> answer) {
            this.path = path;
            this.parameters = parameters;
            this.answer = answer;
        }

        public String path() {
            return path;
        }

        public List<String> parameters() {
            return parameters;
        }
    }

    public Api(TopicViews views, Supplier<List<Status.RouteState>> routes, Supplier<List<String>> warnings) {
        this.views = views;
        this.routes = routes;
        this.warnings = warnings;
    }

    public void answer(Route route, Context call) {
        Request request = new Request(call, views);
        request.requireOnly(route.parameters);
        route.answer.accept(this, request);
    }

    /** Ends the streams of events. */
    public void close() {
        events.close();
    }

    private static Route json(String path, List<String> parameters, BiFunction<Api, Request, Object> answer) {
        return new Route(
                path,
                parameters,
                (api, request) -> request.call()
                        .contentType("application/json")
                        .result(Json.write(answer.apply(api, request)).getBytes(StandardCharsets.UTF_8)));
    }

    private static List<String> paged(List<String> filter, String... more) {
        return with(with(filter, more), Request.PAGING.toArray(String[]::new));
    }

    private static List<String> with(List<String> filter, String... more) {
        return Stream.concat(filter.stream(), Stream.of(more)).toList();
    }
}
