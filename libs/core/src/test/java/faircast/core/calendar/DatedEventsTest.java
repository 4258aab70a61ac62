package faircast.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.focus_shift.jollyday.core.HolidayManager;
import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatedEventsTest {
    @ParameterizedTest
    @CsvSource({
        "US, 2021-07-04, 1",
        "US, 2021-07-05, 1",
        "US, 2021-07-06, 0",
        "US, 2021-12-31, 1",
        "US, 2023-03-31, 0",
        "US-CA, 2023-03-31, 1",
        "US-CA, 2024-02-12, 0",
        "es-md, 2024-05-02, 1",
        "ES, 2024-05-02, 0",
        "GB-ENG, 2024-08-26, 1",
        "GB-SCT, 2024-08-26, 0",
        "DE, 2024-10-03, 1"
    })
    void aHolidayIsADayOffInItsRegionOnItsOwnDayAndTheObservedOne(String code, LocalDate day, double share) {
        Panel panel = panel("step=1d", "holidays=" + code);

        assertThat(DatedEvents.of(panel).share("holiday", day.toEpochDay())).isEqualTo(share);
    }

    @Test
    void everyCalendarAnswersForAnyYear() {
        assertThat(HolidayManager.getSupportedCalendarCodes()).isNotEmpty().allSatisfy(code -> {
            PublicHolidays holidays = PublicHolidays.of(code);
            LocalDate start = LocalDate.of(2024, 1, 1);
            assertThat(start.datesUntil(start.plusYears(1))).anyMatch(holidays::contains);
            assertThat(IntStream.of(-5, 1899, 1900, 2150, 2151, 30_000))
                    .noneMatch(year -> holidays.contains(LocalDate.of(year, 1, 1)) && (year < 1900 || year > 2150));
        });
    }

    @Test
    void aLongerStepHasTheShareOfItsDays() {
        String term = "events.term=[2024-09-04/2024-09-10, 2024-09-10, 2024-09-30]";

        assertThat(share(panel("step=1w", term), "2024-09-04T00:00Z")).isEqualTo(4 / 7.0);
        assertThat(share(panel("step=1w", term), "2024-09-10T00:00Z")).isEqualTo(3 / 7.0);
        assertThat(share(panel("step=1mo", term), "2024-09-01T00:00Z")).isEqualTo(8 / 30.0);
        assertThat(share(panel("step=1y", term), "2024-01-01T00:00Z")).isEqualTo(8 / 366.0);
    }

    @Test
    void aShortStepHasTheDayOfThePanelsZone() {
        Panel panel = panel("step=5m", "zone=America/Los_Angeles", "events.term=2024-11-03");

        assertThat(share(panel, "2024-11-02T23:55-07:00")).isZero();
        assertThat(share(panel, "2024-11-03T00:00-07:00")).isOne();
        assertThat(share(panel, "2024-11-03T23:55-08:00")).isOne();
        assertThat(share(panel, "2024-11-04T00:00-08:00")).isZero();
    }

    @Test
    void stepsThatShareAPlaceInTheCacheKeepTheirOwnShares() {
        DatedEvents events = DatedEvents.of(panel("step=1m", "events.term=1970-01-01"));

        assertThat(IntStream.range(-300_000, 300_000).filter(step -> events.share("term", step) == 1))
                .containsExactlyElementsOf(IntStream.range(0, 1_440).boxed().toList());
    }

    @Test
    void holidaysComeFirstAndAnEventOfTheirNameAddsToThem() {
        Panel panel = panel(
                "step=1d",
                "holidays=DE",
                "events.term=2024-01-02",
                "events.fair=2024-01-03",
                "events.holiday=2024-01-04");
        DatedEvents events = DatedEvents.of(panel);
        long newYear = LocalDate.of(2024, 1, 1).toEpochDay();

        assertThat(events.names()).containsExactly("holiday", "fair", "term");
        assertThat(IntStream.range(0, 4).mapToDouble(day -> events.share("holiday", newYear + day)))
                .containsExactly(1.0, 0.0, 0.0, 1.0);
        assertThat(events.share("other", newYear)).isZero();
        assertThat(DatedEvents.of(panel("step=1d")).names()).isEmpty();
        assertThat(DatedEvents.of(panel)).isSameAs(events);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "holidays=US-CAL|the nearest are US-AL, US-CA",
                "holidays=USA|the nearest are SA, UA, US",
                "holidays=DK-X|must be DK alone",
                "holidays=[US, DE]|takes one value",
                "events=terms.csv|only the commands read",
                "events.term=[]|needs its days",
                "events.term=2024-02-30|\"2024-02-30\", which is not a day such as",
                "events.term=2024-02-03/2024-02-01|ends on 2024-02-01, before it starts"
            })
    void thePanelRefusesBadSettings(String setting, String message) {
        assertThatThrownBy(() -> panel("step=1d", setting))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void thePanelRefusesTooManyNames() {
        Settings settings = panel("step=1d").settings();
        String[] nine = IntStream.range(0, 9)
                .mapToObj(i -> "events.e" + i + "=2024-01-01")
                .toArray(String[]::new);

        assertThatThrownBy(() -> Panel.of(settings.assignAll(nine))).hasMessageContainingAll("9 events", "can have 8");
    }

    private static Panel panel(String... settings) {
        return Panel.of(Settings.of(settings).with("name", "p"));
    }

    private static double share(Panel panel, String time) {
        long step = panel.grid().stepOf(OffsetDateTime.parse(time).toInstant().toEpochMilli());
        return DatedEvents.of(panel).share("term", step);
    }
}
