package faircast.fairness.scores;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.screening.Finding;
import faircast.fairness.AuditFixtures;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepScoresTest {
    @Test
    void aFindingForEverySeriesOfAVeryLargeShardIsSplitToo() {
        List<String> ids = AuditFixtures.ids("s", 50_000);
        List<Finding> findings = ids.stream()
                .map(id -> new Finding(id, 3, 3, Finding.Kind.CORRECTION, Finding.Status.CONFIRMED, -5, 9))
                .toList();
        Outcomes outcomes = new Outcomes(3, ids, new double[ids.size()], AuditFixtures.LEVELS, List.of(), findings);

        List<byte[]> parts = StepScores.of(AuditFixtures.panel(), "0", outcomes).split().stream()
                .map(StepScores::toBytes)
                .toList();

        assertThat(parts).allSatisfy(part -> assertThat(part.length).isLessThan(700_000));
        assertThat(parts.stream()
                        .flatMap(part -> StepScores.fromBytes(part).findings().stream())
                        .toList())
                .isEqualTo(findings);
    }

    @Test
    void aVeryLargeShardSplitsIntoPartsThatFitARecordAndAddUpToIt() {
        List<String> ids = AuditFixtures.ids("capteur-é-", 100_000);
        StepScores whole = AuditFixtures.noisy("0", 3, ids, id -> id.endsWith("7") ? Double.NaN : 1);
        Totals expected = new Totals();
        expected.add(whole);

        List<StepScores> parts = whole.split();
        Totals summed = new Totals();
        parts.forEach(part -> summed.add(StepScores.fromBytes(part.toBytes())));

        assertThat(parts).allSatisfy(part -> assertThat(part.toBytes().length).isLessThan(700_000));
        assertThat(parts).filteredOn(part -> part.part().isLast()).containsExactly(parts.get(parts.size() - 1));
        assertThat(parts.stream().mapToInt(part -> part.missed().size()).sum()).isEqualTo(10_000);
        assertThat(Arrays.equals(summed.toBytes(), expected.toBytes())).isTrue();
    }

    @Test
    void skillComparesOnlyTheForecastsThatHaveALastValue() {
        Due due = new Due(1, new float[] {0, 1, 2, 0, 1, 2}, new float[] {9, Float.NaN});
        StepScores scores = AuditFixtures.scores("0", 0, List.of("a", "b"), id -> 3, due);

        assertThat(scores.absoluteError()).isEqualTo(2);
        assertThat(scores.lastValueAbsoluteError()).isEqualTo(6);
    }
}
