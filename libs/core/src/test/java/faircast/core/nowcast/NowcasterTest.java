package faircast.core.nowcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.model.Completeness;
import faircast.core.model.Nowcast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NowcasterTest {
    private static final List<String> SERIES =
            IntStream.range(0, 10).mapToObj(at -> "s" + at).toList();
    private static final int MEDIAN = 1;

    private KeptHistory history;
    private Nowcaster nowcaster;
    private long step = -1;

    /** What a series' value stands at, some steps after its own. */
    private interface Reporting {
        double valueAt(int series, long age);
    }

    NowcasterTest() {
        start(Catalog.EMPTY);
    }

    private void start(Catalog catalog, String... settings) {
        Stream<String> base = Stream.of("name=p", "step=1w", "quantiles=[0.1,0.5,0.9]", "screen=false");
        history = new KeptHistory(
                Panel.of(Stream.concat(base, Stream.of(settings)).toArray(String[]::new)), catalog);
        nowcaster = new Nowcaster(history);
    }

    /** Each step restates the six before it, and then closes. */
    private void run(int steps, Reporting reporting) {
        for (int done = 0; done < steps; done++) {
            step++;
            List<Frame> amendments = new ArrayList<>();
            for (long earlier = Math.max(0, step - 6); earlier < step; earlier++) {
                amendments.add(frame(earlier, step - earlier, reporting));
            }
            amend(amendments);
            history.append(frame(step, 0, reporting), position -> {});
            nowcaster.step();
        }
    }

    private void amend(List<Frame> amendments) {
        nowcaster.amend(() -> history.amend(amendments, position -> {}));
    }

    private static Frame frame(long step, long age, Reporting reporting) {
        return new Frame(
                step,
                SERIES,
                IntStream.range(0, 10)
                        .mapToDouble(at -> reporting.valueAt(at, age))
                        .toArray());
    }

    private static Reporting shares(double... byAge) {
        return (series, age) -> age < byAge.length ? 100 * byAge[(int) age] : 100;
    }

    private Nowcast.Step newest(String series) {
        List<Nowcast.Step> steps = nowcaster.nowcast(series).orElseThrow().steps();
        return steps.get(steps.size() - 1);
    }

    @Test
    void valuesThatAreNeverRevisedHaveNoNowcastAndNoState() {
        run(30, shares());

        Snapshot snapshot = new Snapshot();
        nowcaster.save(snapshot);
        assertThat(nowcaster.nowcast("s0")).isEmpty();
        assertThat(nowcaster.completeness()).isEmpty();
        assertThat(nowcaster.completed().values(step)).isSameAs(history.values(step));
        assertThat(snapshot.toBytes()).isEqualTo(new Snapshot().toBytes());
    }

    @Test
    void aSteadyDelayIsLearnedAtEveryAge() {
        run(30, shares(0.2, 0.5, 0.8, 0.9));

        List<Nowcast.Step> steps = nowcaster.nowcast("s3").orElseThrow().steps();
        assertThat(steps).extracting(Nowcast.Step::reported).containsExactly(90.0, 80.0, 50.0, 20.0);
        assertThat(steps).allSatisfy(one -> assertThat(one.quantiles()[MEDIAN]).isCloseTo(100, within(0.01f)));
        assertThat(nowcaster.completed().values(step)[3]).isCloseTo(100, within(0.01));
    }

    @Test
    void dailyValuesThatArePublishedWeeklyAreCompletedByTheDayOfTheWeek() {
        start(Catalog.EMPTY, "step=1d");
        Reporting reporting = shares(0.3, 0.5, 0.7, 0.9);
        for (long published = 6; published < 70; published += 7) {
            long day = published;
            amend(LongStream.range(Math.max(0, day - 13), day - 6)
                    .mapToObj(one -> frame(one, day - one, reporting))
                    .toList());
            while (step < day) {
                history.append(frame(++step, day - step, reporting), position -> {});
                nowcaster.step();
                if (day > 60) {
                    assertThat(nowcaster.completed().values(step)[0])
                            .as("day " + step)
                            .isCloseTo(100, within(1.0));
                }
            }
        }
        assertThat(history.values(step)).containsOnly(30);
    }

    @Test
    void aHistoryThatWasLoadedWholeIsNoSignThatValuesAreFinal() {
        run(50, shares());
        history.append(frame(++step, 0, shares(0.8)), position -> {});

        run(1, shares(0.8));

        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(100, within(0.01f));
    }

    @Test
    void theModelsGetTheNowcastOnlyAsItProvesRight() {
        List<Double> weights = new ArrayList<>();
        for (int done = 0; done < 5; done++) {
            run(1, shares(0.8));
            weights.add(Math.rint(1000 * nowcaster.weight()) / 1000);
        }

        assertThat(weights).startsWith(0.0, 0.0).isSorted();
        assertThat(weights.get(4)).isBetween(0.7, 1.0);
        assertThat(nowcaster.completed().values(step)[0]).isCloseTo(80 + 20 * weights.get(4), within(0.1));
    }

    @Test
    void threeStepsAfterReportingHasCaughtUpTheCorrectionIsNearlyGone() {
        run(30, shares(0.8));

        run(4, shares());

        assertThat(nowcaster.weight()).isLessThan(0.15);
        assertThat(newest("s0").quantiles()[MEDIAN]).isBetween(100f, 103f);
    }

    @Test
    void itFallsDormantOnceNothingHasBeenRevisedForLong() {
        run(10, shares(0.8));
        run(RevisionLog.ORIGINS + 1, shares());

        assertThat(nowcaster.nowcast("s0")).isEmpty();
    }

    @Test
    void eachSeriesHasItsOwnDelay() {
        run(30, (series, age) -> series == 0 && age == 0 ? 60 : 100);

        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(100, within(0.01f));
        assertThat(newest("s1").quantiles()).containsExactly(100, 100, 100);
        assertThat(nowcaster.nowcast("s1").orElseThrow().expectsRevision()).isFalse();
        assertThat(nowcaster.completeness()).containsExactly(new Completeness("s0", 24 * 60, 24 * 100));
    }

    @Test
    void aNewSeriesStartsWithItsGroupsDelay() {
        Catalog catalog = Catalog.of(SERIES.stream()
                .map(id -> new Catalog.Entry(id, Map.of("kind", id.compareTo("s5") < 0 ? "rural" : "urban"), List.of()))
                .toList());
        start(catalog, "groups.by=kind");
        Reporting ruralIsLate = (series, age) -> series < 5 && age == 0 ? 70 : 100;
        run(30, (series, age) -> series % 5 == 0 ? Double.NaN : ruralIsLate.valueAt(series, age));

        run(1, ruralIsLate);

        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(100, within(0.01f));
        assertThat(newest("s5").quantiles()[MEDIAN]).isEqualTo(100);
    }

    @Test
    void aValueThatComesLateCountsAsNotReportedAndTeachesNoRevision() {
        run(30, (series, age) -> series == 2 && age == 0 ? Double.NaN : 100);

        assertThat(nowcaster.completeness()).containsExactly(new Completeness("s2", 0, 24 * 100));
        assertThat(nowcaster.nowcast("s2")).isEmpty();
    }

    @Test
    void aRestatementOfAWholeSeriesIsNotExpectedAgain() {
        run(40, shares(0.9));
        amend(IntStream.rangeClosed(0, 39)
                .mapToObj(earlier -> new Frame(earlier, List.of("s0"), new double[] {150}))
                .toList());

        run(9, (series, age) -> (series == 0 ? 1.5 : 1) * shares(0.9).valueAt(series, age));

        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(150, within(0.01f));
    }

    @Test
    void aValueThatHasHadItsRevisionIsNotRaisedAgain() {
        run(30, shares(0.8));

        amend(List.of(new Frame(step, List.of("s0"), new double[] {100})));

        assertThat(newest("s0").quantiles()).containsExactly(100, 100, 100);
        assertThat(nowcaster.completed().values(step)[0]).isCloseTo(100, within(0.01));
        assertThat(nowcaster.completed().values(step)[1]).isCloseTo(100, within(0.01));
    }

    @Test
    void aPartOfTheExpectedRevisionLeavesTheNowcastWhereItWas() {
        run(30, shares(0.7, 0.9));

        amend(List.of(new Frame(step, List.of("s0", "s1"), new double[] {71, 85})));

        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(100, within(0.5f));
        assertThat(newest("s1").quantiles()[MEDIAN]).isCloseTo(100, within(1f));
    }

    @Test
    void aNowcastKeepsToThePanelsBounds() {
        start(Catalog.EMPTY, "values.max=100");
        run(30, shares(0.8));

        run(1, shares(0.95));

        assertThat(newest("s0").quantiles()).containsOnly(100);
    }

    @Test
    void aNamedModelSeesTheValuesAsReportedUnlessItIsToldOtherwise() {
        start(Catalog.EMPTY, "model=holt");
        run(30, shares(0.8));
        assertThat(newest("s0").quantiles()[MEDIAN]).isCloseTo(100, within(0.01f));
        assertThat(nowcaster.completed().values(step)).containsOnly(80);

        history.reconfigure(Panel.of(history.panel().settings().with("nowcast.use", "true")), Catalog.EMPTY);

        assertThat(nowcaster.followPanel().cardinality()).isEqualTo(10);
        assertThat(nowcaster.completed().values(step)[0]).isCloseTo(100, within(0.01));
    }

    @Test
    void noStepsSwitchesItOff() {
        start(Catalog.EMPTY, "nowcast.steps=0");
        run(30, shares(0.8));

        assertThat(nowcaster.nowcast("s0")).isEmpty();
        assertThat(nowcaster.completed().values(step)).containsOnly(80);
    }
}
