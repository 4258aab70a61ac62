package faircast.fairness.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.AuditStore;
import faircast.fairness.MemoryStore;
import faircast.fairness.alerts.Alert;
import faircast.fairness.report.Report;
import faircast.fairness.scores.StepScores;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelAuditTest {
    private static final List<String> A = AuditFixtures.ids("a", 40);
    private static final List<String> B = AuditFixtures.ids("b", 30);
    private static final Catalog CATALOG =
            AuditFixtures.catalog(Stream.concat(A.stream(), B.stream()).toList());

    private final Panel panel = AuditFixtures.panel("shards=kind", "audit.window=7", "audit.every=3");

    @Test
    void aWindowHoldsExactlyItsStepsEvenBefore1970() {
        List<Report> reports = reports(
                panel,
                LongStream.range(-9, 3)
                        .boxed()
                        .flatMap(
                                step -> Stream.of(constant("a", A, step, step + 10), constant("b", B, step, step + 10)))
                        .toList());

        assertThat(reports)
                .extracting(
                        Report::firstStep,
                        Report::lastStep,
                        report -> report.overall().mae().orNaN())
                .containsExactly(
                        tuple(-13L, -7L, 2.0), tuple(-10L, -4L, 3.5), tuple(-7L, -1L, 6.0), tuple(-4L, 2L, 9.0));
    }

    @Test
    void aGapEndsTheWindowInProgressAndCostsNoEmptyReports() {
        List<Report> reports = reports(
                panel,
                Stream.of(0L, 1L, 3_000_000_000L, 3_000_000_002L)
                        .flatMap(step -> Stream.of(constant("a", A, step, 1), constant("b", B, step, 1)))
                        .toList());

        assertThat(reports)
                .extracting(Report::lastStep, report -> report.overall().scored())
                .containsExactly(tuple(2L, 140L), tuple(3_000_000_002L, 140L));
    }

    @Test
    void anAmendedStepReplacesItsScoresInOpenWindowsOnly() {
        List<StepScores> scores = new ArrayList<>();
        for (long step = 0; step < 6; step++) {
            scores.addAll(List.of(constant("a", A, step, 1), constant("b", B, step, 1)));
            if (step == 2) {
                scores.add(constant("b", B, 1, 13));
            }
        }

        assertThat(reports(panel, scores))
                .extracting(report -> report.group("b").orElseThrow().mae().orNaN())
                .containsExactly(1.0, 3.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"groups.by=kind", "groups="})
    void neitherTheOrderOfShardsNorRestartsChangeAnything(String groups) {
        Panel grouped = Panel.of(panel.settings().assign(groups));
        List<StepScores> a = withAmendments("a", A);
        List<StepScores> b = withAmendments("b", B);
        List<Object> interleaved = run(
                grouped,
                IntStream.range(0, a.size())
                        .boxed()
                        .flatMap(i -> Stream.of(a.get(i), b.get(i)))
                        .toList(),
                new MemoryStore(),
                Integer.MAX_VALUE);

        assertThat(interleaved).hasAtLeastOneElementOfType(Alert.class);
        assertThat(run(grouped, Stream.concat(a.stream(), b.stream()).toList(), new MemoryStore(), Integer.MAX_VALUE))
                .isEqualTo(interleaved);
        assertThat(run(grouped, Stream.concat(b.stream(), a.stream()).toList(), new MemoryStore(), 1))
                .isEqualTo(interleaved);
    }

    @Test
    void stateStopsGrowing() {
        assertThat(storedBytesAfter(600)).isEqualTo(storedBytesAfter(300));
    }

    private int storedBytesAfter(int steps) {
        MemoryStore store = new MemoryStore();
        run(
                panel,
                LongStream.range(0, steps)
                        .boxed()
                        .flatMap(step -> Stream.of(
                                AuditFixtures.noisy("a", step, A, id -> 1), AuditFixtures.noisy("b", step, B, id -> 1)))
                        .toList(),
                store,
                Integer.MAX_VALUE);
        return store.keys("", "~").stream()
                .mapToInt(key -> store.get(key).orElseThrow().length)
                .sum();
    }

    /** Group b is noisier for a while, and its first series stops. */
    private static List<StepScores> withAmendments(String shard, List<String> ids) {
        List<StepScores> scores = new ArrayList<>();
        for (long step = 0; step < 90; step++) {
            double deviation = shard.equals("b") && step >= 20 && step < 50 ? 3 : 1;
            boolean stopped = step > 60;
            scores.add(
                    AuditFixtures.noisy(shard, step, ids, id -> stopped && id.equals("b0") ? Double.NaN : deviation));
            if (step % 4 == 3) {
                scores.add(AuditFixtures.noisy(
                        shard, step - 2, ids, id -> stopped && id.equals("b0") ? Double.NaN : 1.1 * deviation));
            }
        }
        return scores;
    }

    private static StepScores constant(String shard, List<String> ids, long step, double error) {
        return AuditFixtures.scores(shard, step, ids, id -> error, AuditFixtures.due(1, ids, id -> 0));
    }

    private static List<Report> reports(Panel panel, List<StepScores> scores) {
        return run(panel, scores, new MemoryStore(), Integer.MAX_VALUE).stream()
                .filter(Report.class::isInstance)
                .map(Report.class::cast)
                .toList();
    }

    private static List<Object> run(Panel panel, List<StepScores> scores, AuditStore store, int restartEvery) {
        List<Object> out = new ArrayList<>();
        PanelAudit audit = null;
        for (int i = 0; i < scores.size(); i++) {
            if (i % restartEvery == 0) {
                audit = new PanelAudit(panel, CATALOG, PanelAudit.shardsOf(panel, CATALOG), store, out::add, out::add);
            }
            audit.add(scores.get(i), 0);
            audit.advanceWhile(() -> true);
        }
        return out;
    }
}
