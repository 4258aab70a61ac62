package faircast.console.api;

import faircast.console.live.TopicViews;
import faircast.console.triage.Marks;
import faircast.core.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The installation as a whole.
 *
 * @param now this process's clock, against which the other times are to be read
 * @param lag by role, the records that are yet to be committed
 * @param rejects how many are waiting, up to the most that the console keeps
 * @param webhook all the routes together; absent if there is none
 * @param warnings what the operator should mend before it does harm
 */
public record Status(
        String release,
        Instant now,
        boolean kafkaAnswers,
        boolean catchingUp,
        Map<String, Long> lag,
        boolean hasForecaster,
        long awaitingRegistry,
        Map<String, Long> awaitingPanel,
        int panels,
        Firing firing,
        int rejects,
        Optional<Deliveries> webhook,
        List<RouteState> routes,
        List<String> warnings) {
    /**
     * How posting has gone since this process started.
     *
     * @param problem why the last attempt failed; null if it did not
     */
    public record Deliveries(
            long delivered, long dropped, @Nullable String problem) {}

    /** How one route is doing. It is not posting while another process with this route does. */
    public record RouteState(
            String name,
            String format,
            boolean incidents,
            boolean posting,
            long delivered,
            long dropped,
            @Nullable String problem) {}

    static Status of(TopicViews views, List<RouteState> routes, List<String> warnings) {
        return new Status(
                Version.CURRENT,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                views.lags().isCurrent(),
                views.isCatchingUp(),
                views.lags().byRole(),
                views.hasForecaster(),
                views.waiting().awaitingRegistry(),
                views.waiting().awaitingPanel(),
                views.panels().all().size(),
                Firing.of(views.alerts().firing().events(), new Marks(views.triage(), Instant.now())),
                views.rejects().newestFirst().size(),
                routes.isEmpty() ? Optional.empty() : Optional.of(sum(routes)),
                routes,
                warnings);
    }

    private static Deliveries sum(List<RouteState> routes) {
        return new Deliveries(
                routes.stream().mapToLong(RouteState::delivered).sum(),
                routes.stream().mapToLong(RouteState::dropped).sum(),
                routes.stream()
                        .flatMap(route -> Stream.ofNullable(route.problem()))
                        .findFirst()
                        .orElse(null));
    }
}
