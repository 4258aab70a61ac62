package faircast.core.intake;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With {@code values.absent: zero}. Each reading's value is the number of its step. */
class AbsentReadingsTest {
    private static final String ZERO = "values.absent=zero";

    @Test
    void aDeclaredSeriesThatSendsNothingIsZeroAndHoldsNoStep() {
        Feed feed = Feed.declaring("abc", ZERO).send("a", 1, 2, 3, 4);

        assertThat(shown(feed.frames)).containsExactly("abc [1.0, 0.0, 0.0]", "abc [2.0, 0.0, 0.0]");
        assertThat(feed.reasons).containsOnly(CloseReason.PASSED);
    }

    @Test
    void aStepStaysOpenForASeriesThatSeldomReports() {
        Feed feed = Feed.declaring("ab", ZERO)
                .send("a", 1, 2, 3, 4, 5, 6, 7, 8)
                .send("b", 8)
                .idle(60);

        assertThat(shown(feed.frames)).hasSize(8).endsWith("ab [7.0, 0.0]", "ab [8.0, 8.0]");
        assertThat(feed.intake.hasAmendments()).isFalse();
    }

    @Test
    void stepsThatNobodySendsCloseAsZerosAlsoAfterARestart() {
        Feed feed =
                Feed.declaring("ab", ZERO).send("ab", 1).restart().send("a", 4).idle(60);

        assertThat(feed.closed()).containsExactly(1, 2, 3, 4);
        assertThat(shown(feed.frames)).endsWith("ab [0.0, 0.0]", "ab [0.0, 0.0]", "ab [4.0, 0.0]");
    }

    @Test
    void aNullStaysMissing() {
        Feed feed = Feed.declaring("ab", ZERO).send("a", 1);

        feed.accept(new Reading("b", feed.timeOf(1), Double.NaN), 0);

        assertThat(shown(feed.frames)).containsExactly("ab [1.0, NaN]");
    }

    @Test
    void anUndeclaredSeriesIsZeroOnlyAfterItsFirstStepHoweverEarlyThatArrives() {
        Feed feed = Feed.declaring("a", ZERO)
                .send("a", 1)
                .send("b", 3)
                .send("a", 2, 3, 4)
                .idle(60);

        assertThat(shown(feed.frames)).containsExactly("a [1.0]", "a [2.0]", "ab [3.0, 3.0]", "ab [4.0, 0.0]");
    }

    @Test
    void aFirstReadingThatIsLateBringsTheZerosSince() {
        Feed feed = Feed.declaring("a", ZERO).send("a", 1, 2, 3, 4).send("b", 2, 4);

        assertThat(shown(feed.intake.takeAmendments())).containsExactly("b [2.0]", "b [0.0]", "b [4.0]");
    }

    @Test
    void oneStrayTimeClosesNothing() {
        Feed feed = Feed.declaring("ab", ZERO).send("ab", 1).send("a", 2).send("a", 500);
        assertThat(feed.closed()).containsExactly(1);

        feed.send("b", 2).send("a", 10_000_000).send("ab", 3);
        assertThat(feed.closed()).containsExactly(1, 2, 3);
    }

    @Test
    void aTimeInTheFutureMakesNoZeros() {
        Feed feed = Feed.declaring("ab", ZERO, "step=1y")
                .send("ab", 1)
                .send("a", 50)
                .idle(200_000);

        assertThat(feed.closed()).containsExactly(1);
    }

    @Test
    void aPartitionThatIsBehindStillHoldsTheStep() {
        Feed feed = new Feed(2, Feed.letters("ab"), ZERO).sendOn(1, "b", 1).sendOn(0, "a", 1, 2, 3, 4, 5, 6);

        feed.sendOn(1, "b", 2);

        assertThat(shown(feed.frames)).containsExactly("ab [1.0, 1.0]", "ab [2.0, 2.0]");
    }

    private static List<String> shown(List<Frame> frames) {
        return frames.stream()
                .map(frame -> String.join("", frame.series()) + " " + Arrays.toString(frame.values()))
                .toList();
    }
}
