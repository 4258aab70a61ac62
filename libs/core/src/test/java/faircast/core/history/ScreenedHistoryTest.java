package faircast.core.history;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Screening depends on the readings alone, however they came to be in a history. */
class ScreenedHistoryTest {
    private static final List<String> IDS = List.of("a", "b", "c", "d");
    private static final int STEPS = 300;

    private static Panel panel(String rules) {
        return Panel.of(Settings.of("name=p", "step=1d", "history=100").assignAll(rules.split(" ")));
    }

    /** Simulated counts, of which about one in eight is bad. */
    private static List<Frame> dirty(Panel panel, long seed) {
        Random random = new Random(seed);
        List<Frame> frames = new ArrayList<>();
        double[] totals = new double[IDS.size()];
        for (int step = 0; step < STEPS; step++) {
            double[] values = new double[IDS.size()];
            boolean isDump = random.nextInt(40) == 0;
            for (int series = 0; series < values.length; series++) {
                double count = Math.rint(1_000 + 50 * random.nextGaussian());
                double[] faults = {9 * count, -count, 0, Double.NaN};
                int draw = isDump && series > 0 ? 0 : random.nextInt(40);
                double increase = draw < faults.length ? faults[draw] : count;
                totals[series] += Double.isNaN(increase) ? count : increase;
                values[series] = panel.values().cumulative() && !Double.isNaN(increase) ? totals[series] : increase;
            }
            frames.add(new Frame(step, IDS, values));
        }
        return frames;
    }

    private static List<String> contents(History history) {
        return IntStream.range(0, history.length())
                .mapToObj(index ->
                        Arrays.toString(history.screened().valuesAt(index)) + history.findingsAt(history.stepAt(index)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"values.smooth=1", "values.cumulative=true values.min=0 values.smooth=7"})
    void aHistoryRebuiltFromTheFramesThatItHoldsIsTheSame(String rules) {
        Panel panel = panel(rules);
        List<Frame> frames = dirty(panel, 1);
        KeptHistory running = KeptHistory.of(panel, Catalog.EMPTY, frames);

        List<Frame> held = frames.subList((int) running.oldestHeld(), STEPS);

        assertThat(contents(running)).anyMatch(step -> step.contains("SPIKE"));
        assertThat(contents(KeptHistory.of(panel, Catalog.EMPTY, held))).isEqualTo(contents(running));
    }

    @ParameterizedTest
    @ValueSource(strings = {"values.smooth=1", "values.cumulative=true values.min=0 values.smooth=7"})
    void revisedReadingsAreJudgedAsIfTheyHadComeFirst(String rules) {
        Panel panel = panel(rules);
        List<Frame> frames = dirty(panel, 1);
        List<Frame> other = dirty(panel, 2);
        KeptHistory amended = KeptHistory.of(panel, Catalog.EMPTY, frames);
        Random random = new Random(3);

        for (int revision = 0; revision < 200; revision++) {
            int step = STEPS - 1 - random.nextInt(panel.history());
            int series = random.nextInt(IDS.size());
            double[] values = frames.get(step).values().clone();
            values[series] = other.get(step).values()[series];
            frames.set(step, new Frame(step, IDS, values));
            amended.amend(
                    List.of(new Frame(step, List.of(IDS.get(series)), new double[] {values[series]})), position -> {});

            assertThat(contents(amended)).isEqualTo(contents(KeptHistory.of(panel, Catalog.EMPTY, frames)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"values.smooth=1", "values.cumulative=true values.min=0 values.smooth=7"})
    void laterReadingsChangeNothingThatWasScreenedBefore(String rules) {
        Panel panel = panel(rules + " history=1000");
        List<Frame> frames = dirty(panel, 1);

        History earlier = KeptHistory.of(panel, Catalog.EMPTY, frames).firstSteps(150);

        assertThat(contents(earlier)).isEqualTo(contents(KeptHistory.of(panel, Catalog.EMPTY, frames.subList(0, 150))));
    }
}
