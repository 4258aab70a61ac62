package faircast.tables.feed;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SentCellsTest {
    private static final String FIRST = "2018,a,1 2018,b,2 2019,a,3 2019,b,4";

    @TempDir
    private Path folder;

    private final SentCells sent = new SentCells();
    private Settings settings = Settings.of("step=1y", "columns.value=value");
    private String header = "time,series,value";

    private Readings read(String rows) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), header + "\n" + rows.replace(' ', '\n'));
        return DataFiles.of(file, settings).readings(Optional.empty(), Progress.SILENT);
    }

    private Selection version(String rows) throws IOException {
        Readings readings = read(rows);
        return new Selection(readings.frames(), List.of(), readings.zeros());
    }

    /** What changed, and after a bar what vanished. */
    private String differenceOf(String rows) throws IOException {
        SentCells.Difference difference = sent.differenceOf(version(rows), Double.NaN);
        return Cells.of(difference.changed().frames(), Panel.gridOf(settings)) + "|"
                + Cells.of(difference.vanished().frames(), Panel.gridOf(settings));
    }

    @Test
    void newStepsRevisionsAndNewSeriesAreChanges() throws IOException {
        assertThat(differenceOf(FIRST)).isEqualTo("2018/a=1 2018/b=2 2019/a=3 2019/b=4|");
        sent.confirm(version(FIRST));

        assertThat(differenceOf(FIRST)).isEqualTo("|");
        assertThat(differenceOf(FIRST.replace("b,2", "b,9") + " 2020,a,5")).isEqualTo("2018/b=9 2020/a=5 2020/b=null|");
        assertThat(differenceOf(FIRST + " 2018,c,6 2019,c,7")).isEqualTo("2018/c=6 2019/c=7|");
    }

    @Test
    void aValueThatIsGoneIsNoChangeAndNorIsAStepThatFellOffTheStart() throws IOException {
        sent.confirm(version(FIRST));

        assertThat(differenceOf("2018,a,1 2018,b,2 2019,a,3")).isEqualTo("|2019/b=null");
        assertThat(differenceOf("2018,a,1 2019,a,3")).isEqualTo("|2018/b=null 2019/b=null");
        assertThat(differenceOf("2019,a,3 2019,b,4")).isEqualTo("|");
    }

    @Test
    void whatAFailedTryMayHaveLeftIsPutRight() throws IOException {
        sent.confirm(version(FIRST));
        sent.attempt(sent.differenceOf(version(FIRST.replace("b,2", "b,9") + " 2020,a,5 2020,b,6"), Double.NaN)
                .changed());

        assertThat(differenceOf(FIRST + " 2020,a,5")).isEqualTo("2018/b=2 2020/a=5|2020/b=null");
    }

    @Test
    void aRowThatIsGoneDoesNotBecomeAZero() throws IOException {
        settings = settings.with("values.absent", "zero");
        sent.confirm(version(FIRST));

        assertThat(differenceOf("2018,a,1 2018,b,2 2019,a,3 2020,a,5")).isEqualTo("2020/a=5 2020/b=0|2019/b=0");
    }

    @Test
    void aRevisedCovariateIsAChange() throws IOException {
        header += ",rain";
        settings = settings.with("covariates", "rain");
        sent.confirm(version("2018,a,1,10 2019,a,3,20"));

        assertThat(differenceOf("2018,a,1,10 2019,a,3,25")).isEqualTo("2019/a=3|");
    }

    @Test
    void aVersionWithFarFewerRowsOrAnEarlierEndFallsShort() throws IOException {
        Extent first = Extent.of(read(FIRST));

        assertThat(Extent.of(read("2019,a,3")).shortfallFrom(first))
                .hasValue("it has 1 value, and the last one had 4 values");
        assertThat(Extent.of(read("2018,a,1 2018,b,2")).shortfallFrom(first))
                .hasValue("it ends at 2018, and the last one went on to 2019");
        assertThat(Extent.of(read("2020,a,1 2020,b,2")).shortfallFrom(first)).isEmpty();
        assertThat(Extent.of(read("2018,a,1 2018,b,2 2019,a, 2019,b,")).shortfallFrom(first))
                .isEmpty();
    }
}
