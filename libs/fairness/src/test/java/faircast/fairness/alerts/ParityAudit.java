package faircast.fairness.alerts;

import faircast.core.engine.Due;
import faircast.core.panel.Catalog;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** An audit of 100 series of kind a and 60 of kind b. It restarts at each step, so that it relies on its store alone. */
final class ParityAudit {
    static final List<String> IDS = Stream.of(AuditFixtures.ids("a", 100), AuditFixtures.ids("b", 60))
            .flatMap(List::stream)
            .toList();

    /** A quarter of each kind is small, and another quarter in the north. */
    private static final Catalog CATALOG = Catalog.of(IDS.stream()
            .map(id -> new Catalog.Entry(
                    id,
                    Map.of(
                            "kind", id.substring(0, 1),
                            "people", isSmall(id) ? "500" : "5000",
                            "side", isNorth(id) ? "north" : "south"),
                    List.of()))
            .toList());

    final MemoryStore store = new MemoryStore();
    final List<Alert> alerts = new ArrayList<>();
    private String[] settings;
    private long step;

    ParityAudit(String... settings) {
        this.settings = settings;
    }

    static boolean isSmall(String id) {
        return Integer.parseInt(id.substring(1)) % 4 == 0;
    }

    static boolean isNorth(String id) {
        return Integer.parseInt(id.substring(1)) % 4 == 1;
    }

    void changeTo(String... newSettings) {
        settings = newSettings;
        audit().followRules(0);
    }

    /** Errors of a deviation, with intervals of the right width. */
    void runNoisy(int steps, ToDoubleFunction<String> deviation) {
        run(steps, at -> AuditFixtures.noisy("0", at, IDS, deviation));
    }

    /** Outcomes of about 100, with a deviation of 30, and forecasts of a value with intervals of a half-width. */
    void runForecasts(int steps, ToDoubleFunction<String> forecast, ToDoubleFunction<String> halfWidth) {
        Due due = AuditFixtures.due(1, IDS, halfWidth);
        for (int i = 0; i < due.quantiles().length; i++) {
            due.quantiles()[i] += (float) forecast.applyAsDouble(IDS.get(i / 3));
        }
        run(steps, at -> AuditFixtures.scores("0", at, IDS, id -> 100 + 30 * AuditFixtures.shock(id, at), due));
    }

    private void run(int steps, LongFunction<StepScores> scores) {
        for (int i = 0; i < steps; i++) {
            PanelAudit audit = audit();
            audit.add(scores.apply(step++), 0);
            audit.advanceWhile(() -> true);
        }
    }

    private PanelAudit audit() {
        return new PanelAudit(AuditFixtures.panel(settings), CATALOG, Set.of("0"), store, unused -> {}, alerts::add);
    }

    List<String> events() {
        return alerts.stream().map(alert -> alert.id() + " " + alert.status()).toList();
    }
}
