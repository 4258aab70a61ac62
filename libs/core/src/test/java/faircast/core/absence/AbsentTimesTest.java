package faircast.core.absence;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AbsentTimesTest {
    private static final Predicate<ZonedDateTime> WEEKDAY =
            time -> time.getDayOfWeek().getValue() <= 5;

    /** Of a series that has values when it is open, beside one that always has, if the panel is never shut. */
    private static List<Integer> absentHorizons(
            String from, String to, Predicate<ZonedDateTime> isOpen, boolean isAlone, String... settings) {
        Panel panel = Panel.of(Settings.of("name=p").assignAll(settings));
        Grid grid = panel.grid();
        List<Frame> frames = LongStream.rangeClosed(
                        grid.stepOf(Instant.parse(from).toEpochMilli()),
                        grid.stepOf(Instant.parse(to).toEpochMilli()))
                .mapToObj(step -> new Frame(
                        step, List.of("a", "b"), new double[] {isOpen.test(grid.localTimeOf(step)) ? 5 : Double.NaN, 5
                        }))
                .filter(frame -> !isAlone || !Double.isNaN(frame.values()[0]))
                .toList();
        History history = KeptHistory.of(panel, Catalog.EMPTY, frames);
        List<Forecast> marked = AbsentTimes.marked(
                history, List.of(forecast("a", history), forecast("b", history), forecast("total", history)));
        List<Integer> own = marked.get(0).absentHorizons();
        assertThat(marked.subList(1, 3))
                .allMatch(other -> other.absentHorizons().equals(isAlone ? own : List.of()));
        return own;
    }

    private static Forecast forecast(String series, History history) {
        return new Forecast(
                series,
                history.origin(),
                "m",
                0,
                0,
                1,
                new float[history.panel().horizon()]);
    }

    @Test
    void weekendsAreAbsentForASeriesOrAWholePanel() {
        for (boolean isAlone : new boolean[] {true, false}) {
            assertThat(absentHorizons(
                            "2024-01-01T00:00:00Z", "2024-01-26T00:00:00Z", WEEKDAY, isAlone, "step=1d", "horizon=10"))
                    .containsExactly(1, 2, 8, 9);
        }
    }

    @Test
    void aHolidayIsNotEveryWeek() {
        Predicate<ZonedDateTime> isOpen = WEEKDAY.and(time -> time.getDayOfYear() != 78);

        assertThat(absentHorizons("2024-01-01T00:00:00Z", "2024-03-22T00:00:00Z", isOpen, true, "step=1d", "horizon=4"))
                .containsExactly(1, 2);
    }

    @Test
    void nightsFollowTheLocalClockThroughItsChange() {
        Predicate<ZonedDateTime> byDay = time -> time.getHour() >= 8 && time.getHour() < 20;

        List<Integer> absent = absentHorizons(
                "2024-03-20T00:00:00Z",
                "2024-04-02T16:00:00Z",
                byDay,
                true,
                "step=1h",
                "zone=Europe/Madrid",
                "horizon=15");

        assertThat(absent).containsExactly(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13);
    }

    @Test
    void aClosedSeasonIsAbsent() {
        Predicate<ZonedDateTime> summer = time -> time.getMonthValue() >= 4 && time.getMonthValue() <= 10;

        assertThat(absentHorizons(
                        "2020-01-01T00:00:00Z", "2023-09-01T00:00:00Z", summer, true, "step=1mo", "horizon=8"))
                .containsExactly(2, 3, 4, 5, 6);
    }

    @Test
    void aSeriesThatBeganLateOrHasStoppedHasNoAbsentTimes() {
        for (Predicate<ZonedDateTime> isOpen :
                List.<Predicate<ZonedDateTime>>of(time -> time.getDayOfYear() > 78, time -> time.getDayOfYear() < 20)) {
            assertThat(absentHorizons("2024-01-01T00:00:00Z", "2024-03-22T00:00:00Z", isOpen, false, "step=1d"))
                    .isEmpty();
        }
    }

    @Test
    void gapsAtRandomAreSeldomTakenForAHabit() {
        int marked = 0;
        for (int seed = 0; seed < 90; seed++) {
            Random random = new Random(seed);
            double missing = 0.1 * (1 + seed % 9);
            marked += absentHorizons(
                            "2024-01-01T00:00:00Z",
                            "2024-03-22T00:00:00Z",
                            time -> random.nextDouble() > missing,
                            false,
                            "step=1d",
                            "horizon=7")
                    .size();
        }

        assertThat(marked).isLessThan(90 * 7 / 100);
    }
}
