package faircast.core.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntakeTest {
    private record Arrival(double order, Reading reading, int source) {}

    @Property(seed = "5", tries = 300)
    void anyOrderWithinGraceGivesTheFramesOfTheOrderedFeed(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int seriesCount,
            @ForAll @IntRange(max = 3) int grace,
            @ForAll @IntRange(min = 1, max = 3) int sources) {
        Random random = new Random(seed);
        String all = "abcdefg".substring(0, seriesCount);
        Feed feed = new Feed(sources, Feed.letters(all), "grace=" + grace);
        int[] backlogs = random.ints(sources, 0, 50).toArray();
        List<Arrival> arrivals = new ArrayList<>();
        for (int step = 0; step < 40; step++) {
            for (int series = 0; series < seriesCount; series++) {
                Reading reading = new Reading(all.substring(series, series + 1), feed.timeOf(step), step * 10 + series);
                for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
                    double delay = step == 0 ? 0 : random.nextDouble() * (grace + 1);
                    arrivals.add(new Arrival(step + delay + backlogs[series % sources], reading, series % sources));
                }
            }
        }
        arrivals.sort(Comparator.comparingDouble(Arrival::order));
        for (Arrival arrival : arrivals) {
            (random.nextInt(20) == 0 ? feed.restart() : feed).accept(arrival.reading(), arrival.source());
        }
        assertThat(feed.closed()).isEqualTo(IntStream.range(0, 40).boxed().toList());
        for (int step = 0; step < 40; step++) {
            assertThat(feed.frames.get(step).values())
                    .containsExactly(IntStream.range(step * 10, step * 10 + seriesCount)
                            .asDoubleStream()
                            .toArray());
        }
        assertThat(feed.storedSteps()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"down, 1, 1", "nearest, 2, 0"})
    void anEarlyReadingOverwritesTheStepBeforeUnlessTimesAreRounded(String round, int steps, long overwritten) {
        Feed feed = Feed.declaring("a", "values.round=" + round);

        feed.at("a", "2020-01-05T00:00:00Z", 1);
        feed.at("a", "2020-01-05T00:00:00Z", 2);
        feed.at("a", "2020-01-05T00:04:59Z", 3);

        assertThat(feed.frames).hasSize(steps);
        assertThat(feed.intake.takeOverwritten()).isEqualTo(overwritten);
    }

    @Test
    void theLastValueForASeriesAndTimeWinsAndAMissingCodeIsNoValue() {
        Feed feed = Feed.declaring("abc", "values.missing=-1", "covariates=rain");
        feed.accept(new Reading("b", feed.timeOf(0), 1, Map.of("rain", 3.0, "unnamed", 4.0)), 0);
        feed.accept(new Reading("b", feed.timeOf(0) + 60_000, 2), 0);
        feed.accept(new Reading("c", feed.timeOf(0), -1), 0);
        feed.send("a", 0);
        Frame frame = feed.frames.get(0);
        assertThat(frame.series()).containsExactly("a", "b", "c");
        assertThat(frame.values()).containsExactly(0, 2, Double.NaN);
        assertThat(frame.covariates()).containsOnlyKeys("rain");
        assertThat(frame.covariates().get("rain")).containsExactly(Double.NaN, 3, Double.NaN);
    }

    @Test
    void anOpenStepThatIsRevisedWithoutEndStaysSmall() {
        Feed feed = Feed.declaring("ab");
        IntStream.rangeClosed(1, 50_000).forEach(value -> feed.accept(new Reading("a", feed.timeOf(0), value), 0));
        assertThat(feed.storedReadings(0)).isLessThan(2_000);
        assertThat(feed.send("b", 0).frames.get(0).values()).containsExactly(50_000, 0);
    }

    @Test
    void lateReadingsAreGatheredForAShortWhileAndOutlastARestart() {
        Feed feed = Feed.declaring("ab").send("ab", 0, 1);
        feed.accept(new Reading("b", feed.timeOf(0), 7), 0);
        feed.accept(new Reading("b", feed.timeOf(0), 8), 0);
        assertThat(feed.restart().intake.amendmentsAreDue()).isFalse();
        assertThat(feed.idle(1).intake.amendmentsAreDue()).isTrue();
        Frame amendment = feed.intake.takeAmendments().get(0);
        assertThat(amendment.series()).containsExactly("b");
        assertThat(amendment.values()).containsExactly(8);
        assertThat(feed.intake.hasAmendments()).isFalse();
    }

    @Test
    void aLateDayIsCombinedWithTheRestOfItsWeek() {
        Feed feed = Feed.declaring("a", "step=1w", "values.interval=1d", "values.combine=sum", "history=2");
        IntStream.of(5, 6, 8, 9, 10, 11).forEach(day -> feed.at("a", "2020-01-%02dT00:00:00Z".formatted(day), 1));
        assertThat(feed.frames.get(0).values()).containsExactly(Double.NaN);
        feed.restart().at("a", "2020-01-07T00:00:00Z", 10);
        assertThat(feed.intake.takeAmendments().get(0).values()).containsExactly(16);
        feed.at("a", "2020-01-05T00:00:00Z", 5);
        assertThat(feed.intake.takeAmendments().get(0).values()).containsExactly(20);
        IntStream.of(18, 25).forEach(day -> feed.at("a", "2020-01-%02dT00:00:00Z".formatted(day), 1));
        assertThat(feed.storedSteps()).isEqualTo(2);
    }

    @Test
    void aDayHasAsManyHoursAsItsZoneGivesIt() {
        Feed feed = Feed.declaring("a", "step=1d", "zone=Europe/Paris", "values.interval=1h", "values.combine=sum");
        long start = Instant.parse("2020-03-27T23:00:00Z").toEpochMilli();
        long end = Instant.parse("2020-10-25T23:00:00Z").toEpochMilli();
        for (long time = start; time < end; time += 3_600_000) {
            feed.accept(new Reading("a", time, 1), 0);
        }
        List<Double> hours =
                feed.frames.stream().map(frame -> frame.values()[0]).toList();
        assertThat(hours).startsWith(24.0, 23.0, 24.0).endsWith(24.0, 25.0);
    }

    @Test
    void aMonthHasItsOwnNumberOfDays() {
        Feed feed = Feed.declaring("a", "step=1mo", "values.interval=1d", "values.combine=sum");
        long start = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
        IntStream.range(0, 121).forEach(day -> feed.accept(new Reading("a", start + day * 86_400_000L, 1), 0));
        assertThat(feed.frames).extracting(frame -> frame.values()[0]).containsExactly(31.0, 29.0, 31.0, 30.0);
    }

    @Test
    void aReadingOlderThanTheHistoryIsRefused() {
        Feed feed = Feed.declaring("a", "history=2").send("a", 0, 1, 2);
        assertThat(feed.accept(new Reading("a", feed.timeOf(1), 9), 0)).isEmpty();
        assertThat(feed.accept(new Reading("a", feed.timeOf(0), 9), 0)
                        .orElseThrow()
                        .message())
                .startsWith("2020-01-05T00:00:00Z is older than the panel's history");
    }

    @Test
    void aShardTakesOnlySoManySeries() {
        Feed feed = Feed.declaring("", "horizon=400");
        int max = IntakeLimits.maxSeries(feed.panel);
        IntStream.range(0, max).forEach(series -> feed.accept(new Reading("s" + series, feed.timeOf(0), 1), 0));
        assertThat(feed.accept(new Reading("s0", feed.timeOf(1), 1), 0)).isEmpty();
        assertThat(feed.accept(new Reading("more", feed.timeOf(0), 1), 0)
                        .orElseThrow()
                        .kind())
                .isEqualTo(Refusal.Kind.TOO_MANY_SERIES);
        assertThat(IntakeLimits.maxSeries(Panel.of("name=p", "step=1d", "horizon=49")))
                .isGreaterThan(3_142);
    }

    @Test
    void moreDeclaredSeriesThanAShardTakesAreRefusedWithANumberOfShardsThatWorks() {
        Catalog catalog = Catalog.of(IntStream.range(0, 30_000)
                .mapToObj(id -> new Catalog.Entry("s" + id, Map.of(), List.of()))
                .toList());
        assertThatThrownBy(() -> IntakeLimits.check(Panel.of("name=p", "step=1d"), catalog))
                .hasMessageEndingWith("set shards: 4");
        IntakeLimits.check(Panel.of("name=p", "step=1d", "shards=4"), catalog);
    }

    @Test
    void aShardKeepsOnlySoManyStepsOpenAndCanStillCatchUp() {
        Feed feed = Feed.declaring("abc");
        IntStream.range(0, IntakeLimits.MAX_OPEN_STEPS).forEach(step -> feed.send("a", step));
        Reading beyond = new Reading("a", feed.timeOf(IntakeLimits.MAX_OPEN_STEPS), 1);
        assertThat(feed.accept(beyond, 0).orElseThrow().kind()).isEqualTo(Refusal.Kind.TOO_MANY_OPEN_STEPS);
        assertThat(feed.send("bc", 0).accept(beyond, 0)).isEmpty();
    }
}
