package faircast.core.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AheadIntakeTest {
    private static Optional<Refusal.Kind> ahead(Feed feed, String series, long step, double heat) {
        return feed.accept(new Reading(series, feed.timeOf(step), Double.NaN, Map.of("heat", heat)), 0)
                .map(Refusal::kind);
    }

    @Test
    void valuesAheadCloseNothingAndDoNotPutOffAnIdleStep() {
        Feed feed = Feed.declaring("abc", "known-ahead=heat", "idle-timeout=1m")
                .send("ab", 0)
                .idle(59);
        for (int step = 0; step < 20; step++) {
            ahead(feed, "a", step, 1);
            ahead(feed, "b", step, 1);
            ahead(feed, "c", step, 1);
        }

        assertThat(feed.closed()).isEmpty();
        assertThat(feed.idle(1).idle(600).closed()).containsExactly(0);
        assertThat(feed.frames.get(0).series()).containsExactly("a", "b");
    }

    @Test
    void endlessRevisionsTakeBoundedRoomAndTheLastOneCounts() {
        Feed feed = Feed.declaring("a", "known-ahead=heat");
        for (int revision = 0; revision <= 10_000; revision++) {
            ahead(feed, "a", 0, revision);
        }

        assertThat(feed.storedAhead()).isLessThan(1_100);
        assertThat(feed.restart().send("a", 0).frames.get(0).covariates().get("heat"))
                .containsExactly(10_000);
        assertThat(feed.storedAhead()).isZero();
    }

    @Test
    void theValuesOfSkippedStepsGoWithTheHistory() {
        Feed feed = Feed.declaring("ab", "known-ahead=heat", "history=4");
        for (int step = 0; step < 100; step += 2) {
            ahead(feed, "a", step + 1, 1);
            feed.send("ab", step).idle(3);
        }

        assertThat(feed.storedAhead()).isEqualTo(3);
        assertThat(ahead(feed, "a", 5, 1)).contains(Refusal.Kind.TOO_OLD);
    }

    @Test
    void seriesThatNeverReportAndFarStepsAreBounded() {
        Feed feed = Feed.declaring("a", "known-ahead=heat", "horizon=400");
        for (int series = 0; series < IntakeLimits.maxSeries(feed.panel); series++) {
            assertThat(ahead(feed, "s" + series, 0, 1)).isEmpty();
        }
        assertThat(ahead(feed, "another", 0, 1)).contains(Refusal.Kind.TOO_MANY_SERIES);

        for (int step = 0; step < IntakeLimits.MAX_STEPS_AHEAD; step++) {
            ahead(feed, "a", step, 1);
        }
        assertThat(ahead(feed, "a", IntakeLimits.MAX_STEPS_AHEAD, 1)).contains(Refusal.Kind.TOO_MANY_OPEN_STEPS);
        assertThat(ahead(feed, "a", 7, 2)).isEmpty();
    }
}
