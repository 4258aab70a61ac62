package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.live.Alerts;
import faircast.console.triage.Marks;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How many alerts are firing, how many of those are acknowledged or muted, and the most urgent of them. */
public record Firing(
        int total,
        Map<String, Long> bySeverity,
        Map<String, Long> byKind,
        long acknowledged,
        long muted,
        Optional<MarkedAlert> first) {
    static Firing of(Collection<AlertEvent> alerts, Marks marks) {
        List<AlertEvent> all = List.copyOf(alerts);
        return new Firing(
                all.size(),
                count(all, AlertEvent::severity),
                count(all, AlertEvent::kind),
                all.stream()
                        .filter(alert -> marks.acknowledgementOf(alert).isPresent())
                        .count(),
                all.stream().filter(alert -> marks.muteOf(alert).isPresent()).count(),
                all.stream().min(Alerts.BY_URGENCY).map(alert -> MarkedAlert.of(alert, marks)));
    }

    private static Map<String, Long> count(List<AlertEvent> alerts, Function<AlertEvent, String> key) {
        return alerts.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.counting()));
    }
}
