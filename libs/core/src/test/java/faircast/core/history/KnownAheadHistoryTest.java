package faircast.core.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KnownAheadHistoryTest {
    private static final double NONE = Double.NaN;
    private static final Panel PANEL =
            Panel.of("name=p", "step=1d", "horizon=2", "covariates=rain", "known-ahead=heat");

    /** Steps 0 to 4 are closed, and 5 to 8 are known ahead. Series a has no values, and b has its step as everything. */
    private final KeptHistory history = KeptHistory.of(PANEL, Catalog.EMPTY, frames(0, 4));

    KnownAheadHistoryTest() {
        history.knowAhead(frames(5, 8));
    }

    private static List<Frame> frames(long first, long last) {
        return LongStream.rangeClosed(first, last)
                .mapToObj(step -> new double[] {NONE, (double) step})
                .map(row -> new Frame((long) row[1], List.of("a", "b"), row, Map.of("heat", row, "rain", row)))
                .toList();
    }

    private static List<Long> stepsWith(String name, History view) {
        return LongStream.range(0, 10)
                .filter(step -> view.covariate(name, step)[view.positionOf("b")] == (double) step)
                .boxed()
                .toList();
    }

    @Test
    void everyViewShowsOnlyKnownAheadCovariatesAndOnlyWithinTheHorizon() {
        assertThat(PANEL.covariates()).containsExactly("rain", "heat");
        assertThat(List.of(history, history.seenSeries(), history.withRelated(List.of(history)), history.firstSteps(5)))
                .allSatisfy(view -> {
                    assertThat(stepsWith("heat", view)).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L);
                    assertThat(stepsWith("rain", view)).endsWith(4L);
                    assertThat(view.values(5)).containsOnly(NONE);
                    assertThat(stepsWith("heat", view.firstSteps(2))).containsExactly(0L, 1L, 2L, 3L);
                    assertThat(stepsWith("rain", view.firstSteps(2))).containsExactly(0L, 1L);
                });
    }

    @Test
    void theRecordedViewHasWhatTheFramesHave() {
        assertThat(stepsWith("heat", history.recorded())).endsWith(4L);
        assertThat(stepsWith("heat", history.recorded().firstSteps(4))).endsWith(3L, 4L);
    }

    @Test
    void aLaterValueReplacesAnEarlierOneAndLeavesTheEdition() {
        long edition = history.edition();
        List<Frame> revision = List.of(Frame.ofCovariates(5, List.of("a"), Map.of("heat", new double[] {9})));

        assertThat(history.covariate("heat", 5)).containsExactly(NONE, 5);
        assertThat(history.knowAhead(revision)).isTrue();
        assertThat(history.knowAhead(revision)).isFalse();
        assertThat(history.covariate("heat", 5)).containsExactly(9, 5);
        assertThat(history.edition()).isEqualTo(edition);
    }

    @Test
    void aStepKeepsWhatWasKnownOfASeriesThatDidNotReportIt() {
        int[] reported = history.append(new Frame(5, List.of("c"), new double[] {1}), position -> {});

        assertThat(reported).containsExactly(2);
        assertThat(history.covariate("heat", 5)).containsExactly(NONE, 5, NONE);
        assertThat(history.covariate("heat", 7)).containsExactly(NONE, 7, NONE);
    }

    @Test
    void aClosedStepIsRefused() {
        assertThatThrownBy(() -> history.knowAhead(frames(4, 5))).hasMessageContaining("step 4 has closed");
    }
}
