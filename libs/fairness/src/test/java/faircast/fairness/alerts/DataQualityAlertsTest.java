package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Outcomes;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import faircast.fairness.report.Report;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DataQualityAlertsTest {
    private static final List<String> IDS = Stream.concat(
                    AuditFixtures.ids("a", 12).stream(), AuditFixtures.ids("b", 5).stream())
            .toList();

    private final MemoryStore store = new MemoryStore();
    private final List<Alert> alerts = new ArrayList<>();
    private final List<Report> reports = new ArrayList<>();
    private Panel panel = AuditFixtures.panel("alerts.data-quality.steps=3", "alerts.coverage-parity.enabled=false");

    private static Finding spike(String series, long step, Status status) {
        return new Finding(series, step, step, Kind.SPIKE, status, 14_000, 1_000);
    }

    /** A new audit for each step shows that the state is all in the store. */
    private PanelAudit audit() {
        return new PanelAudit(panel, AuditFixtures.catalog(IDS), Set.of("0"), store, reports::add, alerts::add);
    }

    private void close(long step, Finding... findings) {
        Outcomes outcomes = new Outcomes(
                step,
                IDS,
                new double[IDS.size()],
                AuditFixtures.LEVELS,
                List.of(AuditFixtures.due(1, IDS, id -> 1)),
                List.of(findings));
        PanelAudit audit = audit();
        audit.add(StepScores.of(panel, "0", outcomes), 0);
        audit.advanceWhile(() -> true);
    }

    private List<String> events() {
        return alerts.stream()
                .map(alert -> panel.grid().stepOf(alert.time()) + " " + alert.status() + " " + alert.id())
                .toList();
    }

    @Test
    void itFiresAtOnceAndResolvesAfterSomeSoundSteps() {
        close(1, spike("a0", 1, Status.SUSPECTED));
        close(2, spike("a0", 1, Status.CONFIRMED));
        Stream.of(3, 4, 5, 6).forEach(this::close);

        assertThat(events()).containsExactly("1 FIRING data-quality/series/a0", "5 RESOLVED data-quality/series/a0");
        assertThat(alerts.get(0).message())
                .startsWith("Series a0: 14000 on 1970-01-02 looks like a spike from about 1000");
        assertThat(alerts.get(0).group()).contains("a");
        assertThat(alerts.get(1).message()).isEqualTo("There has been no finding for 3 steps.");
    }

    @Test
    void theNextReadingWithdrawsIt() {
        close(1, spike("a0", 1, Status.SUSPECTED), spike("a1", 1, Status.SHARED));
        close(2, spike("a0", 1, Status.BORNE_OUT), spike("a1", 1, Status.BORNE_OUT));

        assertThat(events()).containsExactly("1 FIRING data-quality/series/a0", "2 RESOLVED data-quality/series/a0");
        assertThat(alerts.get(1).message()).contains("withdrawn");
    }

    @Test
    void aRevisionWithdrawsItBeforeTheNextStep() {
        close(1, spike("a0", 1, Status.SUSPECTED));
        close(1);

        assertThat(events()).containsExactly("1 FIRING data-quality/series/a0", "1 RESOLVED data-quality/series/a0");
        close(2);
        assertThat(alerts).hasSize(2);
    }

    @Test
    void stepsOfMinutesWaitForTheVerdict() {
        panel = AuditFixtures.panel("step=5m");

        close(1, spike("a0", 1, Status.SUSPECTED), spike("a1", 1, Status.SUSPECTED));
        close(2, spike("a0", 1, Status.BORNE_OUT), spike("a1", 1, Status.CONFIRMED));

        assertThat(events()).containsExactly("2 FIRING data-quality/series/a1");
    }

    @Test
    void aFaultOfTheWholeFeedIsOneAlert() {
        close(1, IDS.stream().map(id -> spike(id, 1, Status.CONFIRMED)).toArray(Finding[]::new));

        assertThat(events()).containsExactly("1 FIRING data-quality/panel");
        assertThat(alerts.get(0).message()).startsWith("17 series have doubtful readings at once");
    }

    @Test
    void aSeriesOwnAlertOutlastsAFaultOfTheFeed() {
        close(1, spike("a0", 1, Status.CONFIRMED));
        close(
                2,
                IDS.stream()
                        .map(id -> new Finding(id, 2, 1, Kind.BACKLOG, Status.CONFIRMED, 2_000, 1_000))
                        .toArray(Finding[]::new));

        assertThat(events()).containsExactly("1 FIRING data-quality/series/a0", "2 FIRING data-quality/panel");
    }

    @Test
    void switchingTheRuleOffResolvesItsAlerts() {
        close(1, spike("a0", 1, Status.CONFIRMED));
        panel = AuditFixtures.panel("alerts.data-quality.enabled=false");

        audit().followRules(0);
        close(2, spike("a1", 2, Status.CONFIRMED));

        assertThat(alerts).extracting(Alert::message).hasSize(2).endsWith("The rule was switched off.");
    }

    @Test
    void aReportCountsEachGroupsConfirmedFindings() {
        close(1, spike("b0", 1, Status.SUSPECTED), spike("a0", 1, Status.SUSPECTED));
        close(2, spike("b0", 1, Status.CONFIRMED), spike("a0", 1, Status.BORNE_OUT), spike("b1", 2, Status.CONFIRMED));

        Report report = reports.get(reports.size() - 1);
        assertThat(report.group("a").orElseThrow().findings()).isZero();
        assertThat(report.group("b").orElseThrow().findings()).isEqualTo(2);
    }
}
