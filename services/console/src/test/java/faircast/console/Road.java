package faircast.console;

import faircast.console.live.AlertEvent;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.Severity;
import faircast.fairness.alerts.Alert;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Sensors {@code s0}, {@code s1} and so on along one road. Each declares a link to the next, and none back. */
public final class Road {
    public static final Panel PANEL = Panel.of("name=road", "step=5m", "zone=America/Los_Angeles");
    public static final Catalog CATALOG = Catalog.of(IntStream.range(0, 40)
            .mapToObj(i -> new Catalog.Entry("s" + i, Map.of("name", "Exit " + i), List.of("s" + (i + 1))))
            .toList());
    public static final DefinedPanel DEFINED = new DefinedPanel(new PanelId("road", 1), 1, PANEL, CATALOG);

    /** The time of step 0, which is 08:00 on the road. */
    public static final Instant START = Instant.parse("2012-06-07T15:00:00Z");

    private Road() {}

    public static Instant timeOf(int step) {
        return START.plusSeconds(300L * step);
    }

    public static AlertEvent firing(String rule, String series, Instant at, Instant published) {
        return new AlertEvent(
                "road",
                1,
                "threshold/" + rule + "/" + series,
                "threshold",
                "firing",
                "warning",
                series,
                "I-5",
                at.toString(),
                at.toString(),
                published,
                "Series " + series + " is slow.",
                new TreeMap<>(Map.of("limit", 30.0)));
    }

    public static AlertEvent resolution(AlertEvent firing, Instant at, Instant published) {
        return firing.endedAs(firing("", "", at, published));
    }

    static Alert fired(int sensor, int step) {
        return alert(sensor, Alert.Status.FIRING, step, step);
    }

    static Alert resolved(int sensor, int firedAt, int step) {
        return alert(sensor, Alert.Status.RESOLVED, firedAt, step);
    }

    private static Alert alert(int sensor, Alert.Status status, int firedAt, int step) {
        return new Alert(
                "road",
                "threshold/jam/s" + sensor,
                Alert.Kind.THRESHOLD,
                status,
                Severity.WARNING,
                Optional.of("s" + sensor),
                Optional.of("I-5"),
                timeOf(firedAt).toEpochMilli(),
                timeOf(step).toEpochMilli(),
                "About s" + sensor + ".",
                new TreeMap<>());
    }
}
