package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps start, and are dated, as the file's own are. */
class CalendarTest {
    private Scratch scratch;

    @BeforeEach
    void start(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            week,n¶2024-W01,1¶2024-W02,2                                | step=1w | 1w [n] 2024-01-07=1 2024-01-14=2
            date,n¶2024-01-03,1¶2024-01-10,2                            | step=1w | 1w [n] 2024-01-03=1 2024-01-10=2
            week_start,n¶2024-01-07,1¶2024-01-14,2                      | step=1w | 1w [n] 2024-01-13=1 2024-01-20=2
            week_start,n¶2024-01-01,1¶2024-01-08,2                      | step=1w | 1w [n] 2024-01-01=1 2024-01-08=2
            week,n¶2024-W01,1¶2024-W02,2                     | week-ends=saturday | 1w [n] 2024-01-06=1 2024-01-13=2
            date,b,n¶2024-01-01,2024-01-07,1¶2024-01-08,2024-01-14,2    | step=   | 1w [n] 2024-01-07=1 2024-01-14=2
            week_end,report,n¶2024-01-06,2024-01-12,1¶2024-01-13,2024-01-19,2 | step= | 1w [n] 2024-01-06=1 2024-01-13=2
            date,n¶2024-01-14,1¶2024-02-11,2¶2024-03-10,3               | step=   | 4w [n] 2024-01-14=1 2024-02-11=2 2024-03-10=3
            date,n¶2024-01-21,1¶2024-02-18,2¶2024-03-17,3               | step=28d | 4w [n] 2024-01-21=1 2024-02-18=2 2024-03-17=3
            date,n¶2024-01-02,1¶2024-01-12,2¶2024-01-22,3               | step=   | 10d [n] 2024-01-02=1 2024-01-12=2 2024-01-22=3
            period_end,n¶2024-01-02,1¶2024-01-12,2¶2024-01-22,3         | step=   | 10d [n] 2024-01-02=1 2024-01-12=2 2024-01-22=3
            """)
    void weeksAndCyclesAreTheFilesOwn(String text, String setting, String expected) {
        assertThat(scratch.read(text, setting)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-12-31 2024-01-31 2024-02-29", "2023-06-30 2023-09-30 2023-12-31",
                        "2023-04-30 2023-07-31 2023-10-31",
                "2021-12-31 2022-12-31 2023-12-31", "2021-06-30 2022-06-30 2023-06-30",
                        "2021-04-01 2022-04-01 2023-04-01",
                "2024-01-15 2024-02-15 2024-03-15"
            })
    void inspectWritesTheSettingsThatGiveMonthsAndYearsTheirOwnDates(String dates) {
        Path file = scratch.file("data.csv", "date,n¶" + dates.replace(" ", ",1¶") + ",1");
        String text = Inspection.of(DataFiles.of(file, Settings.EMPTY), scratch).asPanelFile(Path.of(""));
        Settings written = PanelFile.read(scratch.file("panel.yaml", text));

        assertThat(Scratch.show(scratch.load(file))).doesNotContain(dates.substring(0, 10));
        assertThat(scratch.notes).anyMatch(note -> note.contains("as the file has them, use --set step-"));
        assertThat(Scratch.show(DataFiles.of(file, written).load(scratch))).endsWith(dates.replace(" ", "=1 ") + "=1");
    }

    @Test
    void aRunningPanelKeepsItsWeeks() {
        Path file = scratch.file("data.csv", "week,n¶2024-W01,1¶2024-W02,2");
        PanelDeclaration running = new PanelDeclaration(Panel.of("name=data", "step=1w"), Catalog.EMPTY);

        Readings readings = DataFiles.of(file, Settings.of("step=1w")).readings(Optional.of(running), scratch);

        assertThat(readings.panel().grid()).isEqualTo(running.panel().grid());
    }

    @Test
    void relatedSeriesGoOntoThePanelsCycle() {
        Path related = scratch.file("related.csv", "date,n¶2023-11-19,7¶2023-12-17,8");
        Path file = scratch.file("data.csv", "date,n¶2024-01-14,1¶2024-02-11,2");

        Dataset data = scratch.load(file, "training.related=" + related);

        assertThat(data.relatedHistories().get(0).origin()).isEqualTo(data.firstStep() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00:00 04:59 10:00 14:59", "00:00 04:59 09:59 14:59", "00:01 04:40 10:12 14:58"})
    void timesThatClusterAtTheMarksGoToTheNearest(String minutes) {
        String text = "time,n¶2024-01-01T08:" + minutes.replace(" ", ",1¶2024-01-01T08:") + ",1";

        Dataset data = scratch.load(scratch.file("data.csv", text));

        assertThat(data.frames()).hasSize(4);
        assertThat(data.panel().grid().format(data.lastStep())).isEqualTo("2024-01-01T08:15:00Z");
        assertThat(data.panel().roundsToNearest()).isTrue();
        assertThat(scratch.notes).anyMatch(note -> note.contains("up to the nearest 5m"));
    }

    @Test
    void timesThatAreAlwaysWellOffTheMarkStayInTheirStep() {
        assertThat(scratch.read("time,n¶2024-01-01T08:53,1¶2024-01-01T09:53,2"))
                .isEqualTo("1h [n] 2024-01-01T08:00:00Z=1 2024-01-01T09:00:00Z=2");
    }

    @Test
    void aReadingThatRoundingOverwritesIsCounted() {
        String text = "time,n¶2024-01-01T07:59:59,1¶2024-01-01T08:00:01,2¶2024-01-01T08:05:00,3¶2024-01-01T08:09:59,4";

        assertThat(scratch.read(text)).contains("08:00:00Z=2 ", "08:05:00Z=3 ", "08:10:00Z=4");
        assertThat(scratch.notes).anyMatch(note -> note.startsWith("left out 1 reading, overwritten"));
    }
}
