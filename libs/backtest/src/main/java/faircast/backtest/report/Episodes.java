package faircast.backtest.report;

import faircast.core.time.Grid;
import faircast.fairness.Severity;
import faircast.fairness.alerts.Alert;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Alerts, each from its firing to its resolving.
 *
 * @param listed those about groups and the panel, then those about single series, up to a limit
 */
record Episodes(int total, List<Episode> listed) {
    private static final int MAX_LISTED = 500;

    /** One alert; {@code resolved} is absent if it was still firing at the end. */
    record Episode(
            Alert.Kind kind,
            Severity severity,
            Optional<String> series,
            Optional<String> group,
            String fired,
            Optional<String> resolved,
            String message) {}

    private record Firing(String id, long time) {}

    static Episodes of(List<Alert> alerts, Grid grid) {
        List<Alert> fired = new ArrayList<>();
        Map<Firing, Long> resolved = new HashMap<>();
        for (Alert alert : alerts) {
            if (alert.status() == Alert.Status.FIRING) {
                fired.add(alert);
            } else {
                resolved.put(new Firing(alert.id(), alert.firedAt()), alert.time());
            }
        }
        List<Episode> listed = fired.stream()
                .sorted(Comparator.comparing(alert -> alert.series().isPresent()))
                .limit(MAX_LISTED)
                .map(alert -> new Episode(
                        alert.kind(),
                        alert.severity(),
                        alert.series(),
                        alert.group(),
                        label(alert.firedAt(), grid),
                        Optional.ofNullable(resolved.get(new Firing(alert.id(), alert.firedAt())))
                                .map(time -> label(time, grid)),
                        alert.message()))
                .toList();
        return new Episodes(fired.size(), listed);
    }

    private static String label(long millis, Grid grid) {
        return grid.format(grid.stepOf(millis));
    }
}
