package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.live.Alerts;
import faircast.console.triage.Marks;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.kafka.panels.DefinedPanel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The firing or resolved alerts of all panels. */
final class AlertApi {
    private AlertApi() {}

    static Request.Paged<MarkedAlert> list(Request request) {
        Alerts alerts = request.views().alerts();
        Predicate<AlertEvent> filter = request.alertFilter().and(inGrouping(request));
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

    /** Only a panel's settings tell {@code size=small} from a primary group that happens to have such a name. */
    private static Predicate<AlertEvent> inGrouping(Request request) {
        Optional<String> wanted = request.text("grouping");
        if (wanted.isEmpty()) {
            return event -> true;
        }
        Map<String, List<NamedGrouping>> byPanel = request.views().panels().all().stream()
                .map(DefinedPanel::panel)
                .collect(Collectors.toMap(Panel::name, Panel::groupings));
        return event -> wanted.equals(Optional.ofNullable(event.group())
                .map(group -> groupingOf(group, byPanel.getOrDefault(event.panel(), List.of()))));
    }

    private static String groupingOf(String group, List<NamedGrouping> groupings) {
        return groupings.stream()
                .map(NamedGrouping::name)
                .filter(name -> group.startsWith(NamedGrouping.qualified(name, "")))
                .findFirst()
                .orElse(NamedGrouping.PRIMARY);
    }
}
