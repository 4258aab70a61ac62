package faircast.core.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ClosingRuleTest {
    private static final long NEXT_YEAR = 6 * 365 * 288;

    private static long[] steps(int from, int to) {
        return LongStream.rangeClosed(from, to).toArray();
    }

    @Test
    void aStepClosesWhenEveryDeclaredSeriesHasReportedIt() {
        Feed feed = Feed.declaring("abc").send("aab", 0);
        assertThat(feed.closed()).isEmpty();
        feed.accept(new Reading("c", feed.timeOf(0), Double.NaN), 0);
        assertThat(feed.reasons).containsExactly(CloseReason.COMPLETE);
    }

    @Test
    void theFirstStepOfUndeclaredSeriesIsNeverKnownToBeComplete() {
        Feed feed = Feed.declaring("").send("abc", 0, 1);
        assertThat(feed.closed()).isEmpty();
        assertThat(feed.send("abc", 2).reasons)
                .containsExactly(CloseReason.PASSED, CloseReason.COMPLETE, CloseReason.COMPLETE);
    }

    @Test
    void aStepClosesWhenMostAreMoreThanGracePastIt() {
        Feed feed = Feed.declaring("abc", "grace=2").send("ab", 0, 1, 2).send("a", 3);
        assertThat(feed.closed()).isEmpty();
        assertThat(feed.send("b", 3).reasons).containsExactly(CloseReason.PASSED);
    }

    @Test
    void aDeadSensorIsWaitedForOnlyAFewSteps() {
        Feed feed = Feed.declaring("abc").send("abc", 0, 1, 2).send("ab", steps(3, 7));
        assertThat(feed.closed()).endsWith(7);
        assertThat(feed.send("ab", 8).closed()).endsWith(8);
    }

    @Test
    void aSeriesThatReturnsLateIsWaitedForAgain() {
        Feed feed = Feed.declaring("abc").send("abc", 0).send("ab", steps(1, 9)).send("c", 9);
        assertThat(feed.send("ab", 10).closed()).endsWith(9);
        assertThat(feed.send("c", 10).closed()).endsWith(10);
    }

    @Test
    void aQuietShardClosesWhatMostHaveReported() {
        Feed feed = Feed.declaring("abc").send("ab", 0).send("a", 1).idle(59);
        assertThat(feed.closed()).isEmpty();
        assertThat(feed.idle(1).idle(600).reasons).containsExactly(CloseReason.IDLE);
    }

    @Test
    void silenceDoesNotCountInABacklogAndStartsAgainAfterARestart() {
        Feed feed = Feed.declaring("abc").send("ab", 0).backlog(600).idle(59).restart();
        assertThat(feed.idle(59).closed()).isEmpty();
        assertThat(feed.idle(1).closed()).containsExactly(0);
    }

    @Test
    void aPartitionThatIsBehindHoldsTheClock() {
        Feed feed = new Feed(2, Feed.letters("abc")).sendOn(0, "ab", steps(0, 999));
        for (int step = 0; step < 1000; step++) {
            feed.idle(20).sendOn(1, "c", step);
        }
        assertThat(feed.reasons).hasSize(1000).containsOnly(CloseReason.COMPLETE);
    }

    @Test
    void aPartitionThatHasSentNothingHoldsTheFirstStepOfUndeclaredSeries() {
        Feed feed = new Feed(2, List.of()).sendOn(0, "ab", steps(0, 9)).idle(20);
        feed.sendOn(1, "c", steps(0, 9));
        assertThat(feed.frames).hasSize(10).allMatch(frame -> frame.series().size() == 3);
    }

    @Test
    void aPartitionsSilenceCountsFromWhenAnotherWentAhead() {
        Feed feed = new Feed(2, Feed.letters("abc")).sendOn(1, "c", 0).sendOn(0, "ab", 0);
        feed.idle(3_600).sendOn(0, "ab", steps(1, 99)).idle(29);
        assertThat(feed.closed()).containsExactly(0);
        assertThat(feed.idle(1).closed()).hasSize(100);
    }

    @Test
    void aDeadSensorDoesNotMakeItsPartitionHoldTheClock() {
        Feed feed = new Feed(2, Feed.letters("abcd")).sendOn(0, "ab", steps(0, 9));
        assertThat(feed.sendOn(1, "cd", 0).sendOn(1, "c", steps(1, 9)).closed()).hasSize(10);
    }

    @Test
    void evenMostSensorsDyingDoesNotHoldTheRestForLong() {
        Feed feed =
                Feed.declaring("abcde").send("abcde", 0).send("ab", steps(1, 5)).idle(29);
        assertThat(feed.closed()).containsExactly(0);
        assertThat(feed.idle(1).closed()).hasSize(6);
        assertThat(feed.send("ab", 6).closed()).endsWith(6);
    }

    @Test
    void seriesThatNeverReportTwiceStillCloseTheirSteps() {
        Feed feed = Feed.declaring("", "history=5");
        for (int step = 0; step < 26; step++) {
            feed.send(Character.toString('a' + step), step);
        }
        assertThat(feed.idle(30).closed()).hasSizeGreaterThan(20);
        assertThat(feed.storedSeries()).isLessThan(11);
    }

    @Test
    void oneFutureTimeDoesNotMoveTheClock() {
        for (String all : List.of("a", "ab", "abc")) {
            Feed feed = Feed.declaring(all).send(all, 0).send("a", NEXT_YEAR).idle(3_600);
            feed.send(all, 1).send("a", NEXT_YEAR + 50).idle(3_600).send(all, 2);
            assertThat(feed.closed()).containsExactly(0, 1, 2);
        }
    }

    @Test
    void aFutureTimeFromAnUnknownSeriesIsNotWaitedFor() {
        Feed feed =
                Feed.declaring("ab").send("ab", 0, 1, 2).send("z", NEXT_YEAR).send("ab", 3, 4);
        assertThat(feed.closed()).endsWith(4);
    }

    @Test
    void aSensorWithAWrongClockDoesNotOutrunTheRest() {
        Feed feed = Feed.declaring("abc").send("abc", 0);
        feed.send("a", LongStream.range(NEXT_YEAR, NEXT_YEAR + 20).toArray()).idle(3_600);
        assertThat(feed.closed()).containsExactly(0);
    }

    @Test
    void aGapInTheWholePanelClosesNoStepsAndEverySeriesStaysLive() {
        Feed feed =
                Feed.declaring("abc").send("abc", 0, 1, 2).send("ab", 500_000).idle(5);
        assertThat(feed.closed()).containsExactly(0, 1, 2);
        assertThat(feed.send("c", 500_000).idle(2).closed()).containsExactly(0, 1, 2, 500_000);
    }

    @Test
    void aSingleSeriesCrossesAGapAfterMoreReadingsOrASilence() {
        assertThat(Feed.declaring("a").send("a", 0, 100, 101, 102, 103).closed())
                .hasSize(5);
        assertThat(Feed.declaring("a").send("a", 0, 100).idle(30).closed()).containsExactly(0, 100);
    }

    @Test
    void aPartOfAWeekIsNotPassedOffAsTheWeek() {
        Feed feed = Feed.declaring("ab", "step=1w", "values.interval=1d", "values.combine=mean", "idle-timeout=1m");
        for (int day = 5; day <= 10; day++) {
            feed.at("a", "2020-01-%02dT00:00:00Z".formatted(day), day);
            feed.at("b", "2020-01-%02dT00:00:00Z".formatted(day), 1);
        }
        feed.at("a", "2020-01-11T00:00:00Z", 11);
        assertThat(feed.idle(3_600).closed()).isEmpty();
        feed.at("b", "2020-01-12T00:00:00Z", 100);
        assertThat(feed.frames.get(0).values()).containsExactly(8, 1);
    }

    @Test
    void aSeriesThatMovedToAnotherShardIsNotWaitedFor() {
        Feed feed = Feed.declaring("abc").send("abc", 0).send("ab", 1);
        feed.intake.configure(feed.panel, Feed.letters("ab"), "c"::equals);
        assertThat(feed.idle(0).closed()).containsExactly(0, 1);
    }
}
