package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.live.Alerts;
import faircast.console.triage.Marks;
import faircast.fairness.alerts.Alert;
import java.util.Comparator;
import java.util.stream.Stream;

/** The firing or resolved alerts of all panels. */
final class AlertApi {
    private AlertApi() {}

    static Request.Paged<MarkedAlert> list(Request request) {
        Alerts alerts = request.views().alerts();
        AlertFilter filter = request.alertFilter();
        Stream<AlertEvent> chosen = switch (request.choice("status", Alert.Status.FIRING)) {
            case FIRING -> alerts.firing().events().stream().filter(filter).sorted(Alerts.BY_URGENCY);
            case RESOLVED ->
                alerts.resolved().stream()
                        .filter(filter)
                        .sorted(Comparator.comparing(AlertEvent::publishedAt).reversed());
        };
        Marks marks = request.marks();
        return request.page(chosen.toList(), event -> MarkedAlert.of(event, marks));
    }
}
