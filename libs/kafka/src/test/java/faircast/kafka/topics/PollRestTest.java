package faircast.kafka.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PollRestTest {
    private static final Duration ASKED = Duration.ofMillis(10);
    private static final long LATER = PollRest.BEFORE_RESTING.toNanos();

    private final PollRest rest = new PollRest(0);

    @Test
    void aThreadRestsOnlyAfterALongWhileWithoutRecordsAndUntilTheNext() {
        rest.polled(LATER - 1, 0);
        assertThat(rest.timeoutAt(LATER - 1, ASKED)).isEqualTo(ASKED);
        assertThat(rest.timeoutAt(LATER, ASKED)).isEqualTo(PollRest.RESTING_POLL);

        rest.polled(LATER, 1);
        assertThat(rest.timeoutAt(LATER, ASKED)).isEqualTo(ASKED);
    }

    @Test
    void aThreadThatWorksBetweenPollsDoesNotRest() {
        rest.polled(LATER, 0);

        assertThat(rest.timeoutAt(LATER + PollRest.MIN_WORK.toNanos(), ASKED)).isEqualTo(ASKED);
    }

    @Test
    void aLongerPollIsNotShortenedAndNoWaitStaysNone() {
        rest.polled(LATER, 0);

        assertThat(rest.timeoutAt(LATER, Duration.ofSeconds(5))).hasSeconds(5);
        assertThat(rest.timeoutAt(LATER, Duration.ZERO)).isZero();
    }
}
