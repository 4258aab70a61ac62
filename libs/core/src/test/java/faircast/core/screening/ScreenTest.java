package faircast.core.screening;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding.Status;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Step 0 is 1970-01-01, so the step after 40 usual readings is 1970-02-10. */
class ScreenTest {
    private static final int USUAL = 40;

    private static Panel panel(String... more) {
        return Panel.of(Settings.of("name=p", "step=1d").assignAll(more));
    }

    /** Whole numbers near 1,000, of which none repeats the one before. */
    private static double usual(int step) {
        return 970 + step * 17 % 61;
    }

    private static double[] after(IntToDoubleFunction past, double... newest) {
        return DoubleStream.concat(IntStream.range(0, USUAL).mapToDouble(past), DoubleStream.of(newest))
                .toArray();
    }

    private static History history(Panel panel, double[] readings) {
        return KeptHistory.of(
                panel,
                Catalog.EMPTY,
                IntStream.range(0, readings.length)
                        .mapToObj(step -> new Frame(step, List.of("a"), new double[] {readings[step]}))
                        .toList());
    }

    private static List<String> faults(History history) {
        List<Finding> all = IntStream.range(0, history.length())
                .mapToObj(index -> history.findingsAt(history.stepAt(index)))
                .flatMap(List::stream)
                .toList();
        return Findings.faults(Findings.standing(all)).stream()
                .map(fault -> Findings.describe(fault, history.panel()))
                .toList();
    }

    private static List<String> faultsAfterUsual(double... newest) {
        return faults(history(panel(), after(ScreenTest::usual, newest)));
    }

    @Test
    void aSpikeIsKeptAsReportedAndHiddenFromTheModels() {
        History history = history(panel(), after(ScreenTest::usual, 14_000));

        assertThat(faults(history)).containsExactly("14000 on 1970-02-10 looks like a spike from about 998");
        assertThat(history.values(USUAL)).containsExactly(14_000);
        assertThat(history.screened().values(USUAL)[0]).isNaN();
    }

    @Test
    void theNextReadingConfirmsAnOutlierOrWithdrawsIt() {
        assertThat(faultsAfterUsual(14_000, 1_000)).containsExactly("14000 on 1970-02-10 is a spike from about 998");
        assertThat(faultsAfterUsual(200, 1_000)).containsExactly("200 on 1970-02-10 is a drop from about 998");
        assertThat(faultsAfterUsual(14_000, 13_500, 14_200)).isEmpty();
        assertThat(faultsAfterUsual(3_000, 9_000, 27_000)).isEmpty();
    }

    @Test
    void aMoveByHalfIsBelievedHoweverQuietTheSeriesWas() {
        assertThat(faultsAfterUsual(1_500)).isEmpty();
        assertThat(faultsAfterUsual(2_000)).hasSize(1);
    }

    @Test
    void aLeapInAnOutbreakThatHasBeenGrowingIsBelieved() {
        assertThat(faultsAfterUsual(1_300, 1_600, 1_900, 2_300, 2_800, 3_300, 3_200, 7_500))
                .isEmpty();
    }

    @Test
    void oneSpikeDoesNotHideTheNext() {
        assertThat(faultsAfterUsual(14_000, 1_000, 990, 12_000, 1_010)).hasSize(2);
    }

    @Test
    void aBacklogIsSpreadOverTheStepsThatItMakesUpFor() {
        for (double nothing : new double[] {0, NaN}) {
            History history = history(panel(), after(ScreenTest::usual, nothing, nothing, nothing, 4_200));

            assertThat(faults(history))
                    .containsExactly("4200 on 1970-02-13 is a backlog of 4 steps, taken as about 1050 each");
            assertThat(history.screened().values(USUAL + 3)).containsExactly(1_050);
        }
    }

    @Test
    void aDumpOfOldCasesStandsForTheUsualLevel() {
        assertThat(faultsAfterUsual(0, 0, 0, 90_000))
                .containsExactly("90000 on 1970-02-13 is a backlog of 4 steps, taken as about 998 each");
    }

    @Test
    void aNegativeCountIsACorrectionUnlessThePanelAllowsIt() {
        assertThat(faultsAfterUsual(-3_000, -2_000))
                .containsExactly("-2000 on 1970-02-11 is a correction", "-3000 on 1970-02-10 is a correction");
        assertThat(faults(history(panel(), after(step -> step % 4, -1))))
                .containsExactly("-1 on 1970-02-10 is a correction");
        assertThat(faults(history(panel("values.min=-50"), after(step -> step % 4, -1))))
                .isEmpty();
    }

    @Test
    void aTemperatureMayFallBelowZero() {
        assertThat(faults(history(panel(), after(step -> 12.5 - 0.3 * step + step % 3, -0.5, -1.2, 0.4, -2.1))))
                .isEmpty();
    }

    @Test
    void aRunningTotalMayLeapAndRestButNotFall() {
        IntToDoubleFunction total = step -> 100 * step + step % 3;

        assertThat(faults(history(panel("values.cumulative=true"), after(total, 3_850))))
                .containsExactly("the total fell by 50 on 1970-02-10, which is a correction");
        assertThat(faults(history(panel(), after(total, 1_500))))
                .containsExactly("1500 on 1970-02-10 looks like a drop from about 3900");
        assertThat(faults(history(panel(), after(total, 9_000, 9_000, 9_000, 9_000, 9_000, 9_000))))
                .isEmpty();
    }

    @Test
    void aRunOfOneValueIsStuckOnceChanceDoesNotExplainIt() {
        assertThat(faultsAfterUsual(999, 999)).isEmpty();
        assertThat(faultsAfterUsual(999, 999, 999, 1_010)).isEmpty();
        assertThat(faultsAfterUsual(999, 999, 999, 999, 999, 999, 1_010))
                .containsExactly("it is stuck on 999 from 1970-02-10 to 1970-02-15");
        assertThat(faults(history(panel(), after(step -> step / 4 % 3, 2, 2, 2, 2, 2, 2))))
                .isEmpty();
    }

    @Test
    void aCountThatHasBecomeSmallMayRepeatItselfOrAllButVanish() {
        IntToDoubleFunction fading = step -> 12 + (USUAL - step) * (USUAL - step) / 2 + step % 2 * 5;

        assertThat(history(panel(), after(fading, 7, 7, 7, 7)).findingsAt(USUAL + 3))
                .isEmpty();
        assertThat(history(panel(), after(fading, 2)).findingsAt(USUAL)).isEmpty();
    }

    @Test
    void aCountThatStopsAtZeroIsBelievedAfterAWeek() {
        History history = history(panel(), after(ScreenTest::usual, new double[9]));

        assertThat(faults(history)).containsExactly("it is stuck on 0 from 1970-02-10 to 1970-02-16");
        assertThat(history.screened().values(USUAL + 6)[0]).isNaN();
        assertThat(history.screened().values(USUAL + 7)).containsExactly(0);
    }

    @Test
    void whatHappensEveryWeekIsNoFinding() {
        IntToDoubleFunction closedAtWeekends = step -> usual(step) * new int[] {3, 1, 1, 1, 1, 0, 0}[step % 7];

        assertThat(faults(history(
                        panel(),
                        IntStream.range(0, 200).mapToDouble(closedAtWeekends).toArray())))
                .isEmpty();
    }

    @Test
    void soundNoiseHardlyEverHasAFinding() {
        Random random = new Random(1);
        double[] readings = DoubleStream.generate(() -> Math.rint(500 * Math.exp(0.3 * random.nextGaussian())))
                .limit(20_000)
                .toArray();

        assertThat(faults(history(panel("history=20000"), readings))).hasSizeLessThan(3);
    }

    @Test
    void anEventOrARarePromotionExplainsASpike() {
        double[] readings = after(ScreenTest::usual, 14_000);
        History promoted = KeptHistory.of(
                panel("known-ahead=[offer]"),
                Catalog.EMPTY,
                IntStream.rangeClosed(0, USUAL)
                        .mapToObj(step -> new Frame(
                                step, List.of("a"), new double[] {readings[step]}, Map.of("offer", new double[] {
                                    step == USUAL ? 1 : 0
                                })))
                        .toList());

        assertThat(faults(promoted)).isEmpty();
        assertThat(faults(history(panel("events.fair=[1970-02-10]"), readings))).isEmpty();
        assertThat(faults(history(panel("events.term=[1970-01-05/1970-06-30]"), readings)))
                .hasSize(1);
    }

    @Test
    void declaredNeighboursBearAnOutlierOut() {
        List<String> ids = List.of("a", "b", "c", "d");
        Catalog road = Catalog.of(List.of(
                new Catalog.Entry("a", Map.of(), List.of("b")),
                new Catalog.Entry("b", Map.of(), List.of("a")),
                new Catalog.Entry("c", Map.of(), List.of("d"))));
        History history = KeptHistory.of(
                panel(),
                road,
                IntStream.rangeClosed(0, USUAL)
                        .mapToObj(step -> {
                            double jam = step == USUAL ? 200 : usual(step);
                            return new Frame(step, ids, new double[] {jam, jam, jam, usual(step)});
                        })
                        .toList());

        assertThat(history.findingsAt(USUAL))
                .extracting(Finding::status)
                .containsExactly(Status.SHARED, Status.SHARED, Status.SUSPECTED);
    }

    @Test
    void itCanBeSwitchedOff() {
        History history = history(panel("screen=false"), after(ScreenTest::usual, 14_000));

        assertThat(faults(history)).isEmpty();
        assertThat(history.screened().values(USUAL)).containsExactly(14_000);
    }
}
