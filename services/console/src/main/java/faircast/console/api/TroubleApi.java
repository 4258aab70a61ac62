package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.live.Alerts;
import faircast.console.live.RecentRejects;
import faircast.fairness.alerts.Alert;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Alerts and rejects, of all panels. */
final class TroubleApi {
    private TroubleApi() {}

    static Request.Paged<AlertEvent> alerts(Request request) {
        Alerts alerts = request.live().alerts();
        AlertFilter filter = request.alertFilter();
        Stream<AlertEvent> chosen = switch (request.choice("status", Alert.Status.FIRING)) {
            case FIRING -> alerts.firing().news().stream().filter(filter).sorted(Alerts.BY_URGENCY);
            case RESOLVED ->
                alerts.resolved().stream()
                        .filter(filter)
                        .sorted(Comparator.comparing(AlertEvent::publishedAt).reversed());
        };
        return request.page(chosen.toList(), Function.identity());
    }

    static Request.Paged<RecentRejects.Entry> rejects(Request request) {
        Set<String> panels = request.all("panel");
        Set<String> reasons = request.all("reason");
        List<RecentRejects.Entry> chosen = request.live().rejects().newestFirst().stream()
                .filter(reject -> panels.isEmpty() || panels.contains(Objects.requireNonNullElse(reject.panel(), "")))
                .filter(reject -> reasons.isEmpty() || reasons.contains(reject.reason()))
                .toList();
        return request.page(chosen, Function.identity());
    }
}
