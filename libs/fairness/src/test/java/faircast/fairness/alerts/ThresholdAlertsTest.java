package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.core.model.Forecast;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThresholdAlertsTest {
    private final List<Alert> alerts = new ArrayList<>();

    @Test
    void firesAtTheFirstHorizonThatIsLikelyEnough() {
        ThresholdAlerts rules = rules("step=5m", "alerts.thresholds.jam.below=30", "alerts.thresholds.jam.within=15m");
        judge(rules, 0, 60, 60, 60, 10);
        assertThat(alerts).isEmpty();

        // The limit is nine tenths of the way from the median of 21 to the 0.9 quantile of 31.
        judge(rules, 1, 60, 21, 10, 10);
        assertThat(alerts)
                .extracting(Alert::id, Alert::group, Alert::message)
                .containsExactly(tuple(
                        "threshold/jam/a0",
                        Optional.of("a"),
                        "Series a0 is 86% likely to be below 30 within 10 minutes (rule jam)."));
    }

    @Test
    void aTimeThatNeverOccursCrossesNoLimit() {
        Forecast slowAtNight = new Forecast("a0", 0, "holt", 0, 0, 3, new float[] {50, 60, 70, 0, 1, 2});
        ThresholdAlerts rules = rules("alerts.thresholds.jam.below=30");

        rules.judge(slowAtNight.withAbsentHorizons(List.of(2)), AuditFixtures.LEVELS);
        assertThat(alerts).isEmpty();

        rules.judge(slowAtNight, AuditFixtures.LEVELS);
        assertThat(alerts).hasSize(1);
    }

    @Test
    void resolvesOnlyAfterThreeUnlikelyOriginsInARow() {
        ThresholdAlerts rules = rules("alerts.thresholds.jam.below=30");
        float[] medians = {10, 60, 60, 30, 60, 60, 60, 60};
        IntStream.range(0, medians.length).forEach(origin -> {
            judge(rules, origin, medians[origin]);
            judge(rules, origin, medians[origin]);
        });

        assertThat(alerts)
                .extracting(Alert::status, alert -> AuditFixtures.panel().grid().stepOf(alert.time()))
                .containsExactly(tuple(Alert.Status.FIRING, 0L), tuple(Alert.Status.RESOLVED, 6L));
    }

    @Test
    void aLimitPerHeadScalesWithThePopulation() {
        ThresholdAlerts rules =
                rules("population=people", "alerts.thresholds.surge.above=1000", "alerts.thresholds.surge.per=100000");
        judge(rules, 0, 25);
        assertThat(alerts).isEmpty();

        judge(rules, 1, 31);
        assertThat(alerts.get(0).evidence()).containsEntry("limit", 20.0).containsEntry("probability", 0.9);
    }

    private ThresholdAlerts rules(String... settings) {
        return new ThresholdAlerts(
                AuditFixtures.panel(settings), AuditFixtures.catalog(List.of("a0")), new MemoryStore(), alerts::add);
    }

    /** A forecast whose 80% interval reaches 10 to either side of each median. */
    private static void judge(ThresholdAlerts rules, long origin, float... medians) {
        float[] quantiles = new float[3 * medians.length];
        IntStream.range(0, quantiles.length).forEach(i -> quantiles[i] = medians[i / 3] + 10 * (i % 3 - 1));
        rules.judge(new Forecast("a0", origin, "holt", 0, 0, 3, quantiles), AuditFixtures.LEVELS);
    }
}
