package faircast.core.history;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeptHistoryTest {
    private static Frame frame(long step, String series, double value) {
        return new Frame(step, List.of(series), new double[] {value});
    }

    private static KeptHistory history(List<String> settings, double... readings) {
        Settings all = settings.stream().reduce(Settings.of("name=p", "step=1d"), Settings::assign, (a, b) -> b);
        return KeptHistory.of(
                Panel.of(all),
                Catalog.EMPTY,
                IntStream.range(0, readings.length)
                        .mapToObj(step -> frame(step, "a", readings[step]))
                        .toList());
    }

    private static double[] values(History history) {
        return IntStream.range(0, history.length())
                .mapToDouble(index -> history.valuesAt(index)[0])
                .toArray();
    }

    @Test
    void totalsAreDifferencedThenClampedThenSmoothed() {
        List<String> rules = List.of("values.cumulative=true", "values.min=0", "values.smooth=2");
        assertThat(values(history(rules, 10, 14, 12, 18))).containsExactly(NaN, 4, 2, 3);
    }

    @Test
    void aGapInATotalIsNotReadAsASpike() {
        assertThat(values(history(List.of("values.cumulative=true"), 0, 5, NaN, NaN, 20)))
                .containsExactly(NaN, 5, NaN, NaN, 5);
    }

    @Test
    void correctingATotalChangesItsStepAndTheNext() {
        KeptHistory history = history(List.of("values.cumulative=true"), 0, 10, 20, 30);
        KeptHistory.Changes changes = history.amend(List.of(frame(1, "a", 13)), position -> {});
        assertThat(values(history)).containsExactly(NaN, 13, 7, 10);
        assertThat(changes.frames()).containsExactly(1L);
        assertThat(changes.steps()).containsExactly(1L, 2L);
    }

    @Test
    void repeatingAValueChangesNothing() {
        KeptHistory history = history(List.of(), 1, 2, 3);
        KeptHistory.Changes changes = history.amend(List.of(frame(1, "a", 2), frame(-5, "a", NaN)), position -> {});
        assertThat(changes.frames()).isEmpty();
        assertThat(history.length()).isEqualTo(3);
    }

    @Test
    void anAmendmentLeavesTheFrameThatItReplacesUntouched() {
        Frame original = frame(0, "a", 1);
        KeptHistory history = KeptHistory.of(Panel.of("name=p", "step=1d"), Catalog.EMPTY, List.of(original));
        history.amend(List.of(frame(0, "a", 9), frame(0, "b", 4)), position -> {});
        assertThat(original.values()).containsExactly(1);
        assertThat(history.frame(0).values()).containsExactly(9, 4);
    }

    @Test
    void onlyTheKeptStepsAreSeen() {
        KeptHistory history = history(List.of("history=3", "values.cumulative=true"), 0, 1, 3, 6, 10, 15);
        assertThat(values(history)).containsExactly(3, 4, 5);
        assertThat(history.values(2)).containsExactly(NaN);
    }

    @Test
    void packedStepsAreAmendedAndScreenedAsEachSeriesIsByItself() {
        Panel panel = Panel.of("name=p", "step=1d", "values.cumulative=true", "values.min=0", "values.smooth=3");
        List<String> ids = IntStream.range(100, 140).mapToObj(Integer::toString).toList();
        Random random = new Random(1);
        double[] totals = new double[ids.size()];
        List<Frame> frames = new ArrayList<>();
        for (int step = 0; step < 150; step++) {
            int phase = step;
            Arrays.setAll(
                    totals, series -> totals[series] + ((phase + series) % 50 == 0 ? -30 : 50 + random.nextInt(9)));
            frames.add(new Frame(step, ids, totals.clone(), Map.of("heat", totals.clone())));
        }
        KeptHistory whole = KeptHistory.of(panel, Catalog.EMPTY, frames);
        whole.amend(List.of(frame(30, "107", 0.125), frame(31, "late", 5)), position -> {});
        frames.get(30).values()[7] = 0.125;

        assertThat(whole.frame(31).values()).endsWith(5);
        for (int series = 0; series < ids.size(); series++) {
            int own = series;
            // One series is too few to pack.
            History alone = KeptHistory.of(
                    panel,
                    Catalog.EMPTY,
                    frames.stream().map(frame -> frame.keeping(at -> at == own)).toList());
            assertThat(column(whole, series)).containsExactly(values(alone));
            assertThat(column(whole.screened(), series))
                    .containsExactly(values(alone.screened()))
                    .isNotEqualTo(values(alone));
            assertThat(whole.covariate("heat", 30)[series]).isEqualTo(alone.covariate("heat", 30)[0]);
        }
    }

    private static double[] column(History history, int series) {
        double[] column = new double[history.length()];
        Arrays.setAll(column, index -> history.valueAt(index, series));
        assertThat(IntStream.range(0, column.length)
                        .mapToDouble(index -> history.valuesAt(index)[series])
                        .toArray())
                .containsExactly(column);
        return column;
    }

    @Test
    void anEarlierViewHidesWhatCameLater() {
        History earlier = history(List.of(), 1, 2, 3).firstSteps(2);
        assertThat(earlier.origin()).isEqualTo(1);
        assertThat(earlier.values(2)).containsExactly(NaN);
    }

    @Test
    void idsThatComeAndGoForEverTakeBoundedRoom() {
        KeptHistory history = history(List.of("history=5"));
        List<Integer> reused = new ArrayList<>();
        for (int step = 0; step < 200; step++) {
            history.append(frame(step, "visitor-" + step, step), reused::add);
        }
        assertThat(history.seriesCount()).isEqualTo(6);
        assertThat(reused).hasSize(194);
        assertThat(history.frame(196).series()).containsExactly("visitor-196");
    }
}
