package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column's name never outweighs its cells. */
class NamesAgainstCellsTest {
    private Scratch scratch;

    @BeforeEach
    void start(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    /** In the row, {@code #} is a random count and {@code @} the row's day. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,Orange County,Washington State | @,#,#           | [Orange County, Washington State]
            date,Airport,Station                | @,#,#           | [Airport, Station]
            date,Park,Area Code                 | @,#,#           | [Area Code, Park]
            date,shop,error code,n              | @,a,#,#¶@,b,#,# | [a, b]
            date,Park,Old Site                   | @,#,0           | [Old Site, Park]
            date,way,North Station              | @,in,#¶@,out,#  | [in, out]
            date,Day,Night                      | @,#,#           | [Day, Night]
            date,NO,SE                          | @,###,###       | [NO, SE]
            date,shop,sold_per_day              | @,a,44#¶@,b,44# | [a, b]
            date,shop,target,sales              | @,a,5,#¶@,b,6,# | [a, b]
            date,station,n                      | @,7,#           | [7]
            date,weather station,n              | @,7,#¶@,8,#     | [7, 8]
            date,day,n                          | @,3,#           | [n]
            """)
    void theCellsDecide(String header, String row, String series) {
        Random random = new Random(0);
        String text = IntStream.range(0, 30)
                .mapToObj(day ->
                        row.replace("@", LocalDate.of(2024, 1, 1).plusDays(day).toString()))
                .map(line -> Pattern.compile("#+")
                        .matcher(line)
                        .replaceAll(found -> Integer.toString(
                                100 + random.nextInt(found.group().length() > 1 ? 90_000 : 40))))
                .collect(Collectors.joining("¶", header + "¶", ""));

        Dataset data = scratch.load(scratch.file("data.csv", text));

        assertThat(data.series()).hasToString(series);
        assertThat(data.frames()).hasSize(30);
        assertThat(data.frames().stream()
                        .map(frame -> frame.values()[frame.values().length - 1])
                        .distinct())
                .hasSizeGreaterThan(5);
    }

    @Test
    void aTimeOfDayThatSomeDatesLackCostsNoRows() {
        assertThat(
                        scratch.read(
                                "date,time,n¶2024-01-01,,1¶2024-01-02,,2¶2024-01-03,17:00,3¶2024-01-04,09:00,4¶2024-01-05,11:00,5"))
                .isEqualTo("1d [n] 2024-01-01=1 2024-01-02=2 2024-01-03=3 2024-01-04=4 2024-01-05=5");
    }

    @Test
    void sensorsThatAreStampedApartAreStillIds() {
        String text = IntStream.range(0, 40)
                .mapToObj(row -> LocalDateTime.of(2024, 1, 1, 0, 0, 1 + row % 2).plusMinutes(row / 2 * 5L) + ","
                        + (7 + row % 2) + "," + row)
                .collect(Collectors.joining("¶", "time,road sensor,n¶", ""));

        assertThat(scratch.read(text)).startsWith("5m [7, 8] ");
    }
}
