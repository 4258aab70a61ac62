package faircast.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    private static final String[] SIZES = {"30s", "5m", "90m", "1h", "2h", "6h", "1d", "1w", "2w", "1mo", "3mo", "1y"};
    private static final String[] ZONES = {"UTC", "America/Los_Angeles", "Europe/Berlin", "Asia/Kathmandu"};

    private static Grid grid(String size, String zone) {
        return new Grid(StepSize.parse(size), ZoneId.of(zone), DayOfWeek.SATURDAY);
    }

    private static long millis(String time) {
        return OffsetDateTime.parse(time).toInstant().toEpochMilli();
    }

    private static String label(Grid grid, String time) {
        return grid.format(grid.stepOf(millis(time)));
    }

    @Property(seed = "1", tries = 3_000)
    void everyTimeLiesInsideItsStep(
            @ForAll @IntRange(max = 11) int size,
            @ForAll @IntRange(max = 3) int zone,
            @ForAll @LongRange(min = -100_000_000_000L, max = 2_000_000_000_000L) long time) {
        Grid grid = grid(SIZES[size], ZONES[zone]);
        long step = grid.stepOf(time);
        assertThat(time).isBetween(grid.startOf(step), grid.startOf(step + 1) - 1);
        assertThat(grid.stepOf(grid.timeOf(step))).isEqualTo(step);
    }

    @ParameterizedTest
    @CsvSource({
        "1mo, , end, 2024-02-10, 2024-02-29",
        "1y, , end, 2024-02-10, 2024-12-31",
        "1y, 2019-07-01, end, 2024-07-01, 2025-06-30",
        "3mo, 2030-02-01, start, 2024-01-31, 2023-11-01",
        "1mo, 2019-07-15, start, 2024-03-14, 2024-02-15",
        "4w, 2024-01-01, end, 2024-01-29, 2024-02-25",
        "1w, , start, 2024-01-06, 2023-12-31",
        "10d, 2024-01-02, start, 2024-01-01, 2023-12-23"
    })
    void aStepStartsAndIsLabelledAsTheSettingsSay(
            String step, @Nullable String starts, String label, LocalDate day, String expected) {
        Grid own = Panel.gridOf(
                Settings.of("step=" + step, "step-starts=" + Objects.toString(starts, ""), "step-label=" + label));
        long held = own.stepOf(day.atStartOfDay(own.zone()).toInstant().toEpochMilli());

        assertThat(own.format(held)).isEqualTo(expected);
        assertThat(List.of(
                        own.stepOf(own.timeOf(held)),
                        own.stepOf(own.startOf(held)),
                        own.stepOf(own.startOf(held) - 1) + 1))
                .containsOnly(held);
    }

    @Test
    void anyStepsFirstDayGivesTheSameGrid() {
        assertThat(Panel.gridOf(Settings.of("step=3mo", "step-starts=2024-02-01")))
                .isEqualTo(Panel.gridOf(Settings.of("step=3mo", "step-starts=1999-11-01")));
        assertThat(Panel.gridOf(Settings.of("step=3mo", "step-starts=2024-04-01")))
                .isEqualTo(Panel.gridOf(Settings.of("step=3mo")));
    }

    @ParameterizedTest
    @CsvSource({
        "step=1h step-label=end, a day or more",
        "step=1h step-starts=2024-01-01, a day or more",
        "step=1mo step-starts=2024-01-31, step-label: end",
        "step=2w step-starts=soon, such as 2024-07-01",
        "step=2w step-starts=2024-01-01 week-ends=friday, must be a saturday"
    })
    void aCalendarThatCannotBeIsRefused(String settings, String message) {
        assertThatThrownBy(() -> Panel.gridOf(Settings.of(settings.split(" ", -1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWeekIsLabelledByItsLastDay() {
        assertThat(label(grid("1w", "UTC"), "2020-09-27T00:00Z")).isEqualTo("2020-10-03");
        assertThat(label(grid("1w", "UTC"), "2020-10-03T23:59Z")).isEqualTo("2020-10-03");
        Grid sundays = new Grid(StepSize.parse("1w"), ZoneId.of("UTC"), DayOfWeek.SUNDAY);
        assertThat(label(sundays, "2020-09-28T00:00Z")).isEqualTo("2020-10-04");
    }

    @Test
    void labelsAreAsLongAsTheStepNeeds() {
        assertThat(label(grid("1y", "UTC"), "2019-08-01T00:00Z")).isEqualTo("2019");
        assertThat(label(grid("3mo", "UTC"), "2020-06-30T00:00Z")).isEqualTo("2020-04-01");
        assertThat(label(grid("5m", "America/Los_Angeles"), "2012-06-07T15:09Z"))
                .isEqualTo("2012-06-07T08:05:00-07:00");
        assertThat(label(grid("1h", "Asia/Kathmandu"), "2021-01-01T10:20+05:45"))
                .isEqualTo("2021-01-01T10:00:00+05:45");
    }

    @Test
    void theRepeatedHourIsTwoStepsAndItsDayIsOne() {
        Grid hours = grid("1h", "America/Los_Angeles");
        assertThat(hours.stepOf(millis("2021-11-07T01:30-08:00")) - hours.stepOf(millis("2021-11-07T01:30-07:00")))
                .isEqualTo(1);
        Grid days = grid("1d", "America/Los_Angeles");
        long day = days.stepOf(millis("2021-11-07T12:00-08:00"));
        assertThat(Duration.ofMillis(days.startOf(day + 1) - days.startOf(day))).hasHours(25);
    }

    @Test
    void aDayEarlierFollowsTheLocalClockAcrossAChange() {
        Grid hours = grid("1h", "America/Los_Angeles");
        long step = hours.stepOf(millis("2021-03-14T08:00-07:00"));
        assertThat(hours.daysEarlier(step, 1)).isEqualTo(step - 23);
    }

    @Test
    void equalLengthsAreOneSize() {
        assertThat(StepSize.parse("60m")).isEqualTo(StepSize.parse("1h"));
        assertThat(StepSize.parse("7d")).hasToString("1w");
    }

    @ParameterizedTest
    @CsvSource({"30m, America/Los_Angeles", "1h, Australia/Lord_Howe", "6h, Europe/Madrid", "1h, Pacific/Apia"})
    void daysEarlierFollowsTheLocalClockThroughAYearOfItsChanges(String size, String zone) {
        Grid grid = new Grid(StepSize.parse(size), ZoneId.of(zone), DayOfWeek.SATURDAY);
        long first = grid.stepOf(
                OffsetDateTime.parse("2011-03-01T00:00Z").toInstant().toEpochMilli());

        for (long step = first; step < first + grid.size().stepsIn(Duration.ofDays(365)); step++) {
            for (int days : new int[] {1, 28}) {
                long expected = grid.stepOf(
                        grid.localTimeOf(step).minusDays(days).toInstant().toEpochMilli());
                assertThat(grid.daysEarlier(step, days)).isEqualTo(expected);
            }
        }
    }
}
