package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file lacks is pointed out, and a sound file gets no such note. */
class GapsTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

    private Scratch scratch;

    @BeforeEach
    void start(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    @Test
    void absentRowsAreZerosFromASeriesFirstRowAndBlanksStayMissing() {
        String text = "date,id,n¶2024-01-01,a,1¶2024-01-02,b,2¶2024-01-04,a,¶2024-01-05,a,3";

        assertThat(scratch.read(text, "values.absent=zero", "step=1d"))
                .isEqualTo("1d [a, b] 2024-01-01=1,_ 2024-01-02=0,2 2024-01-03=0,0 2024-01-04=_,0 2024-01-05=3,0");
    }

    @Test
    void aDeclaredSeriesIsZeroFromTheStartWithOrWithoutRows() {
        Path series = scratch.file("series.csv", "id,region¶a,x¶b,x¶c,y");

        assertThat(scratch.read("date,id,n¶2024-01-01,a,1¶2024-01-02,b,2", "values.absent=zero", "series=" + series))
                .isEqualTo("1d [a, b, c] 2024-01-01=1,0,0 2024-01-02=0,2,0");
    }

    @Test
    void aRunningTotalCannotBeZeroWhereItIsAbsent() {
        assertThatThrownBy(() -> scratch.read(
                        "date,n¶2024-01-01,1¶2024-01-02,2", "values.absent=zero", "values.cumulative=true"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot go with values.cumulative");
    }

    @Test
    void daysThatNoSeriesListsAreSuspectedToo() {
        scratch.read(days(60, day -> day % 5 == 1 || day % 7 == 3 ? "" : "a," + (1 + day % 3)));

        assertThat(scratch.notes).anyMatch(note -> note.contains("\"a\" lacks 19 of 59 days"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,", "a,0"})
    void weeklyTotalsAreNoticedHoweverTheDaysBetweenAreWritten(String between) {
        String text = days(70, day -> day < 35 ? "a,100" : day % 7 == 6 ? "a,700" : between);

        scratch.read(text);

        assertThat(scratch.notes)
                .anyMatch(note -> note.contains("\"a\" every 7 days from 2024-02-11")
                        && note.endsWith(
                                "step=1w --set values.combine=sum --set values.interval=1w --set week-ends=sunday"));
        assertThat(scratch.load(
                                scratch.file("w.csv", text),
                                "step=1w",
                                "values.combine=sum",
                                "values.interval=1w",
                                "week-ends=sunday")
                        .frames())
                .hasSize(10)
                .allMatch(frame -> frame.values()[0] == 700);
    }

    @Test
    void twoTotalsAreEnoughAndMonthsAreKnownAsSuch() {
        scratch.read(days(
                92, day -> day < 31 ? "a,100" : MONDAY.plusDays(day + 1L).getDayOfMonth() == 1 ? "a,3000" : ""));

        assertThat(scratch.notes).anyMatch(note -> note.contains("--set step=1mo --set values.combine=sum"));
    }

    @Test
    void aLevelThatIsReadLessOftenIsAveraged() {
        scratch.read(days(70, day -> day < 35 || day % 7 == 6 ? "a,100" : ""));

        assertThat(scratch.notes).anyMatch(note -> note.contains("values.combine=mean"));
    }

    @Test
    void oneWeeklySeriesAmongDailyOnesIsNamed() {
        scratch.read(days(40, day -> day % 7 == 2 ? "a,100;b,700" : "a,100"));

        assertThat(scratch.notes).anyMatch(note -> note.contains("(\"b\" every 7 days from 2024-01-03)"));
        assertThat(scratch.notes).noneMatch(note -> note.contains("stale") || note.contains("values.absent"));
    }

    @Test
    void theFirstFewStaleSeriesAreNamedAndTheRestCounted() {
        scratch.read(days(30, day -> day < 10 ? "a,50;b,51;c,52;d,53;e,54;f,55" : "a,50"));

        assertThat(scratch.notes)
                .anyMatch(note -> note.startsWith("5 of 6 series are stale at 2024-01-30")
                        && note.endsWith("\"d\" was last read at 2024-01-10 (53) and 2 more"));
    }

    @Test
    void weekendsAndAFewLostOrLateReadingsAreNoFinding() {
        Random random = new Random(0);

        scratch.read(days(
                200,
                day -> day % 7 > 4
                        ? ""
                        : IntStream.range(0, 50)
                                .filter(series -> random.nextInt(10) > 0 && (series > 0 || day < 198))
                                .mapToObj(series -> "s" + series + "," + (20 + random.nextInt(50)))
                                .collect(Collectors.joining(";"))));

        assertThat(scratch.notes).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "provisional,0,1",
        "status,Final,Provisional",
        "is_complete,TRUE,FALSE",
        "Hinweis,'',vorläufig",
        "flag,'',*",
        "INCOMPLETE,'',500",
        "data state,ok,P"
    })
    void aFlagOnTheNewestRowsGetsAdviceThatDropsThem(String name, String before, String after) {
        String text = IntStream.range(0, 20)
                .mapToObj(day -> MONDAY.plusDays(day) + "," + (50 + day % 3) + "," + (day < 17 ? before : after))
                .collect(Collectors.joining("¶", "date,n," + name + "¶", ""));
        String setting = "rows.drop." + name.replace(' ', '_') + "=" + after;

        assertThat(scratch.read(text)).startsWith("1d [n] ");
        assertThat(scratch.notes)
                .anyMatch(note -> note.contains(setting))
                .noneMatch(note -> note.contains("columns.series"));
        assertThat(scratch.read(text, setting)).endsWith(" 2024-01-17=51");
    }

    @Test
    void aFlagThatComesAndGoesIsNotAboutTheNewestRows() {
        scratch.read(IntStream.range(0, 21)
                .mapToObj(day -> MONDAY.plusDays(day) + "," + (50 + day % 3) + "," + (day % 7 > 4))
                .collect(Collectors.joining("¶", "date,n,weekend¶", "")));

        assertThat(scratch.notes).hasSize(1);
    }

    /** Each day's rows are given as {@code id,value}, with semicolons between them. */
    private static String days(int count, IntFunction<String> rows) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(day -> Stream.of(rows.apply(day).split(";", -1))
                        .filter(row -> !row.isEmpty())
                        .map(row -> MONDAY.plusDays(day) + "," + row))
                .collect(Collectors.joining("¶", "date,id,n¶", ""));
    }
}
