package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.core.engine.Due;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import faircast.fairness.Severity;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WindowAlertsTest {
    private static final List<String> IDS = Stream.of(
                    AuditFixtures.ids("a", 100), AuditFixtures.ids("b", 60), AuditFixtures.ids("c", 5))
            .flatMap(List::stream)
            .toList();

    private final List<Alert> alerts = new ArrayList<>();
    private PanelAudit audit = auditOf(AuditFixtures.panel());
    private long step;

    @Test
    void aNoisierGroupFiresOnceAndResolvesOnce() {
        run(30, id -> 1);
        run(12, id -> id.startsWith("b") ? 2 : 1);
        assertThat(events()).containsExactly("error-parity/gap/b FIRING");
        assertThat(alerts.get(0).message()).contains("Group b's error is", "times a's", "harder to forecast");
        assertThat(alerts.get(0).severity()).isEqualTo(Severity.WARNING);

        run(60, id -> 1);
        assertThat(events()).containsExactly("error-parity/gap/b FIRING", "error-parity/gap/b RESOLVED");
    }

    @Test
    void aGapThatTheModelCausesIsCritical() {
        Due due = AuditFixtures.due(1, IDS, id -> 1.28);
        IntStream.range(100, 160)
                .forEach(series -> IntStream.range(0, 3).forEach(level -> due.quantiles()[3 * series + level] += 2));
        LongStream.range(0, 16)
                .forEach(at -> add(AuditFixtures.scores("0", at, IDS, id -> AuditFixtures.shock(id, at), due)));

        assertThat(alerts)
                .extracting(Alert::id, Alert::severity)
                .containsExactly(
                        tuple("error-parity/gap/b", Severity.CRITICAL),
                        tuple("coverage-parity/group/b", Severity.WARNING));
        assertThat(alerts.get(0).message()).contains("skill differs too");
        assertThat(alerts.get(1).message()).contains("too narrow");
    }

    @Test
    void oneShockToAWholeGroupIsNoAlertHoweverLarge() {
        run(30, id -> 1);
        run(1, id -> id.startsWith("b") ? 1_000 : 1);
        run(30, id -> 1);

        assertThat(events()).isEmpty();
    }

    @Test
    void aRatioThatHoversAtTheToleranceDoesNotFlap() {
        run(12, id -> id.startsWith("b") ? 2 : 1);
        for (int swing = 0; swing < 30; swing++) {
            run(4, id -> id.startsWith("b") ? 1.1 : 1);
            run(4, id -> id.startsWith("b") ? 1.45 : 1);
        }

        assertThat(events()).hasSizeBetween(1, 2);
    }

    @Test
    void aLastingGapThatWidensIsADrift() {
        run(60, id -> id.startsWith("b") ? 1.7 : 1);
        run(12, id -> id.startsWith("b") ? 4 : 1);

        assertThat(events()).containsSubsequence("error-parity/gap/b FIRING", "error-parity/drift/b FIRING");
    }

    @Test
    void aGroupTooSmallToJudgeNeverAlerts() {
        run(40, id -> id.startsWith("c") ? 50 : 1);

        assertThat(events()).isEmpty();
    }

    @Test
    void intervalsThatHoldEverythingAreTooWideUnlessOutcomesLieOnTheirEnds() {
        Due due = AuditFixtures.due(1, IDS, id -> id.startsWith("a") ? 9 : 0);
        LongStream.range(0, 30)
                .forEach(at -> add(AuditFixtures.scores(
                        "0", at, IDS, id -> id.startsWith("a") ? AuditFixtures.shock(id, at) : 0, due)));

        assertThat(events()).containsExactly("coverage-parity/group/a FIRING");
        assertThat(alerts.get(0).message()).contains("too wide");
    }

    @Test
    void errorThatGrowsUnevenlyIsAnAlertAndErrorThatGrowsForAllIsNot() {
        run(30, id -> 1);
        run(20, id -> 5);
        assertThat(events()).isEmpty();

        run(12, id -> id.endsWith("7") ? 30 : 5);
        assertThat(events()).containsExactly("error-variance/panel FIRING");
        assertThat(alerts.get(0).message()).containsPattern("worst served \\([ab]\\d?7");
    }

    @Test
    void aSilentGroupsAlertReplacesThoseOfItsSeries() {
        run(3, id -> 1);
        run(6, id -> id.startsWith("b") || id.equals("a1") ? Double.NaN : 1);
        assertThat(events()).isEmpty();

        run(5, id -> id.startsWith("b") || id.equals("a1") ? Double.NaN : 1);
        run(1, id -> 1);
        assertThat(events())
                .containsExactly(
                        "silent/group/b FIRING",
                        "silent/series/a1 FIRING",
                        "silent/series/a1 RESOLVED",
                        "silent/group/b RESOLVED");
    }

    @Test
    void aSeriesThatAlwaysReportsLateIsNotSilent() {
        for (int i = 0; i < 20; i++) {
            run(1, id -> id.equals("a1") ? Double.NaN : 1);
            add(AuditFixtures.noisy("0", step - 1, IDS, id -> 1));
        }

        assertThat(events()).isEmpty();
    }

    @Test
    void aSeriesThatIsGoneForTheWholeHistoryHasItsAlertResolved() {
        audit = auditOf(AuditFixtures.panel("history=10"));
        run(11, id -> id.equals("a1") ? Double.NaN : 1);

        assertThat(events()).containsExactly("silent/series/a1 FIRING", "silent/series/a1 RESOLVED");
    }

    private PanelAudit auditOf(Panel panel) {
        return new PanelAudit(
                panel, AuditFixtures.catalog(IDS), Set.of("0"), new MemoryStore(), unused -> {}, alerts::add);
    }

    private void run(int steps, ToDoubleFunction<String> deviation) {
        for (int i = 0; i < steps; i++) {
            add(AuditFixtures.noisy("0", step++, IDS, deviation));
        }
    }

    private void add(StepScores scores) {
        audit.add(scores, 0);
        audit.advanceWhile(() -> true);
    }

    private List<String> events() {
        return alerts.stream().map(alert -> alert.id() + " " + alert.status()).toList();
    }
}
