package faircast.tables.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.LineReader;
import faircast.tables.LoadedFiles;
import faircast.tables.table.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A feed's lines are read by what its first ones settled. In the texts, {@code ¶} ends a line. */
class LinesTest {
    @TempDir
    private Path folder;

    private final List<String> bad = new ArrayList<>();
    private InputFile file;
    private FirstLines first;
    private LineReader reader;
    private Selection last;
    private long lineCount;

    private String start(String text, String... settings) throws IOException {
        file = new InputFile(Files.write(folder.resolve("lines"), bytesOf(text)), "-", InputFile.Kind.LINES);
        LoadedFiles loaded =
                new DataFiles(List.of(file), Settings.of(settings), Map.of()).read(Optional.empty(), Progress.SILENT);
        first = new FirstLines(loaded, Settings.of(settings));
        reader = new LineReader(loaded);
        return cellsOf(LineReader.first(loaded), text);
    }

    private String next(String text) {
        return cellsOf(reader.read(bytesOf(text), lineCount, Progress.SILENT), text);
    }

    private String cellsOf(LineReader.Lines lines, String text) {
        lineCount += text.chars().filter(character -> character == '¶').count();
        bad.addAll(lines.badLines());
        last = Selection.listedIn(lines.readings());
        return Cells.of(last.frames(), lines.readings().grid());
    }

    private static byte[] bytesOf(String text) {
        return text.replace('¶', '\n').replace('\'', '"').getBytes(UTF_8);
    }

    @Test
    void onlyABlankIsANullAndALaterSeriesIsRead() throws IOException {
        assertThat(start("year,place,cases¶2018,01,1¶2018,02,2¶2019,01,3¶")).isEqualTo("2018/01=1 2018/02=2 2019/01=3");
        assertThat(next("2019,2,¶")).isEqualTo("2019/02=null");
        assertThat(next("year,place,cases¶2020,03,5¶2020,03,6¶¶2019,01,4¶")).isEqualTo("2019/01=4 2020/03=6");
        assertThat(bad).isEmpty();
    }

    @Test
    void aSecondSeriesDoesNotOverwriteALoneFirstOne() throws IOException {
        assertThat(start("year,place,cases¶2018,a,1¶2019,a,2¶")).isEqualTo("2018/a=1 2019/a=2");
        assertThat(next("2019,b,5¶")).isEqualTo("2019/b=5");
    }

    @Test
    void absentRowsAreLeftToTheStreamToTakeAsZeros() throws IOException {
        assertThat(start("year,place,cases¶2018,a,1¶2018,b,2¶2019,a,3¶", "values.absent=zero"))
                .isEqualTo("2018/a=1 2018/b=2 2019/a=3");
    }

    @Test
    void theOrderOfDatesAndTheDecimalMarkAreNotGuessedAgain() throws IOException {
        start("day;place;level¶27/02/2021;a;1,5¶28/02/2021;a;2,5¶");

        assertThat(next("01/03/2021;a;1,250¶")).isEqualTo("2021-03-01/a=1.25");
        assertThat(next("03/14/2021;a;1¶02/03/2021;a;1.5¶")).isEmpty();
        assertThat(bad).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            2020-01-03,b,abc   | is not a number
            2020-13-45,b,1     | is not a date
            soon,b,1           | is not a time
            ,b,1               | it has no time
            2020-01-03,,1      | it has no id
            2020-01-03,b       | the row has 2 cells
            2020-01-03,b,1,2   | the row has 4 cells
            2020-01-03,'b,1    | a quote is not closed
            connection lost    | is not a row of data
            """)
    void aBadLineIsNamedAndSpoilsNoOther(String line, String why) throws IOException {
        assertThat(start("day,place,cases¶2020-01-01,a,1¶2020-01-02,a,2¶" + line + "¶2020-01-03,a,3¶"))
                .isEqualTo("2020-01-01/a=1 2020-01-02/a=2 2020-01-03/a=3");
        assertThat(next(line + "¶2020-01-04,a,4¶")).isEqualTo("2020-01-04/a=4");

        assertThat(bad).hasSize(2).allMatch(message -> message.contains(why));
        assertThat(bad.get(0)).startsWith("standard input, line 4: ");
        assertThat(bad.get(1)).startsWith("standard input, line 6: ");
    }

    @Test
    void nothingOfABadWideLineIsKept() throws IOException {
        start("year,a,b,c¶2018,1,2,¶2019,3,4,¶");

        assertThat(next("2020,5,abc,6¶2021,7,8,9¶")).isEqualTo("2021/a=7 2021/b=8 2021/c=9");
    }

    @Test
    void aJsonFieldThatIsLeftOutSaysNothingAndANewOneIsASeries() throws IOException {
        start("{'year':2018,'a':1,'b':2}¶{'year':2019,'a':3,'b':4}¶");

        assertThat(next("{'year':2020,'b':null,'c':5,'by':'me'}¶{'year':2020,'a':¶{'year':2021}¶"))
                .isEqualTo("2020/b=null 2020/c=5");
        assertThat(next("{'c':6,'year':2021}¶")).isEqualTo("2021/c=6");
        assertThat(bad).hasSize(2).first().asString().startsWith("standard input, line 4: this is not valid JSON");
    }

    @Test
    void theHourThatComesTwiceIsToldApartAcrossBatches() throws IOException {
        start("time,load¶2020-11-01 00:30,1¶2020-11-01 01:00,2¶", "zone=America/New_York");

        assertThat(next("2020-11-01 01:30,3¶")).isEqualTo("2020-11-01T01:30:00-04:00/load=3");
        assertThat(next("2020-11-01 01:00,4¶")).isEqualTo("2020-11-01T01:00:00-05:00/load=4");
        assertThat(next("2020-11-01 01:30,5¶")).isEqualTo("2020-11-01T01:30:00-05:00/load=5");
    }

    @Test
    void aLineWithOnlyAKnownAheadCovariateIsNoReport() throws IOException {
        start("year,load,heat¶2018,1,20¶2019,2,21¶", "known-ahead=heat");

        assertThat(next("2020,,22¶")).isEmpty();
        assertThat(last.ahead())
                .singleElement()
                .satisfies(frame -> assertThat(frame.covariates().get("heat")).containsExactly(22));
    }

    @Test
    void aBatchMayHaveNoRowThatTheFiltersKeep() throws IOException {
        start("year,place,age,cases¶2018,a,all,1¶2019,a,all,2¶", "rows.keep.age=all");

        assertThat(next("2020,a,young,3¶")).isEmpty();
        assertThat(bad).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,series,value¶2020-01-01,a,1¶                    | step=1d  |
            time,series,value¶2020-01-01,a,1¶2020-01-02,a,1¶     | name=p   | to infer the step
            time,unit,speed¶2020-01-01,717046,55.5¶              | step=1d  | which columns name the series
            time,series,value¶01/01/2020,a,1¶                    | step=1d  | days from months
            """)
    void whatTheFirstLinesLeaveOpenIsWaitedFor(String text, String setting, String doubt) throws IOException {
        start(text, setting);

        assertThat(first.doubt().orElse("none")).contains(doubt == null ? "none" : doubt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            place,2018,2019,2020¶a,1,2,3¶                        | name=p              | a column for each date
            year,cases¶2018,1¶2019,2¶                            | rows.duplicates=sum | rows.duplicates
            year,cases¶2018,1¶2019,2¶                            | values.combine=sum  | values.combine
            year,cases,note¶2018,1,'a¶b'¶2019,2,c¶2020,3,d¶      | name=p              | several lines
            """)
    void linesThatDependOnOthersAreNotSentAlone(String text, String setting, String why) throws IOException {
        start(text, setting);

        assertThat(first.obstacle(file)).get().asString().contains(why);
    }
}
