package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.table.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {
    private static final String HEADER = "as_of,date,place,n";
    private static final String ROWS = "¶2024-01-17,2024-01-06,A,1¶2024-01-17,2024-01-06,B,2"
            + "¶2024-01-17,2024-01-13,A,3¶2024-01-17,2024-01-13,B,4"
            + "¶2024-01-24,2024-01-13,A,30¶2024-01-24,2024-01-20,A,5¶2024-01-24,2024-01-20,B,6";
    private static final List<String> VERSIONS =
            List.of("2024-01-17: new 01-06 A=1 B=2, 01-13 A=3 B=4", "2024-01-24: 01-13 A=30; new 01-20 A=5 B=6");

    @TempDir
    private Path folder;

    private Scratch scratch;

    @BeforeEach
    void open() {
        scratch = new Scratch(folder);
    }

    private List<String> versionsOf(String text, String... settings) {
        return show(scratch.load(scratch.file("data.csv", text), settings));
    }

    private List<String> versionsIn(Path downloads) {
        return show(new DataFiles(
                        Downloads.in(downloads, new Dialect(Settings.EMPTY, "file"), scratch), Settings.EMPTY, Map.of())
                .load(scratch));
    }

    private static List<String> show(Dataset data) {
        return data.versions().stream()
                .map(version -> version.asOf() + ": "
                        + (version.amendments().isEmpty() ? "" : show(data, version.amendments()) + "; ") + "new "
                        + show(data, version.newSteps()))
                .map(String::strip)
                .toList();
    }

    private static String show(Dataset data, List<Frame> frames) {
        return frames.stream()
                .map(frame -> data.panel().grid().format(frame.step()).substring(5)
                        + IntStream.range(0, frame.series().size())
                                .mapToObj(at -> " " + frame.series().get(at) + "="
                                        + (Double.isNaN(frame.values()[at]) ? "_" : CellText.plain(frame.values()[at])))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(", "));
    }

    @Test
    void eachVersionIsWhatItChangedWhateverTheOrderOfTheRows() {
        List<String> rows = new ArrayList<>(List.of(ROWS.substring(1).split("¶")));
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(rows, new Random(seed));
            assertThat(versionsOf(HEADER + "¶" + String.join("¶", rows))).isEqualTo(VERSIONS);
        }
    }

    @Test
    void aVersionThatRestatesEveryValueChangesOnlyThoseThatDiffer() {
        String restated = "¶2024-01-24,2024-01-06,A,1¶2024-01-24,2024-01-06,B,2¶2024-01-24,2024-01-13,B,4";

        assertThat(versionsOf(HEADER + ROWS + restated)).isEqualTo(VERSIONS);
    }

    @Test
    void theDataCanBeCutBackToAnEarlierVersion() {
        Dataset data = scratch.load(scratch.file("data.csv", HEADER + ROWS));

        assertThat(show(data, DataVersion.framesAfter(DataVersion.upTo(data.versions(), data.lastStep() - 1))))
                .isEqualTo("01-06 A=1 B=2, 01-13 A=3 B=4");
        assertThat(show(data, DataVersion.framesAfter(data.versions()))).isEqualTo(show(data, data.frames()));
        assertThat(DataVersion.upTo(data.versions(), data.firstStep())).isEmpty();
    }

    @Test
    void theVersionsOfOneSeriesAreNotTakenForSeveralSeries() {
        String text = "as_of,date,cases¶2024-01-17,2024-01-06,1¶2024-01-17,2024-01-13,3"
                + "¶2024-01-24,2024-01-06,1¶2024-01-24,2024-01-13,30¶2024-01-24,2024-01-20,5";

        assertThat(versionsOf(text).get(1)).isEqualTo("2024-01-24: 01-13 cases=30; new 01-20 cases=5");
    }

    @Test
    void anEmptyValueWithdrawsOneAndTheLastVersionMayOnlyRevise() {
        assertThat(versionsOf(HEADER + ROWS + "¶2024-01-31,2024-01-06,B,").get(2))
                .isEqualTo("2024-01-31: 01-06 B=_; new");
    }

    @Test
    void anotherColumnCanBeNamedAndItsDatesMayHaveAnyStyle() {
        String text = ("issue,date,place,n" + ROWS)
                .replace("2024-01-17,", "1/17/2024,")
                .replace("2024-01-24,", "1/24/2024,");

        assertThat(versionsOf(text, "columns.as-of=issue"))
                .containsExactly(
                        "1/17/2024: new 01-06 A=1 B=2, 01-13 A=3 B=4", "1/24/2024: 01-13 A=30; new 01-20 A=5 B=6");
        assertThatThrownBy(() -> versionsOf(text + "¶soon,2024-01-20,A,7", "columns.as-of=issue"))
                .hasMessageContaining("line 9: in columns.as-of, \"soon\" is not a date");
    }

    @Test
    void datesThatRestateNothingMayOnlySayWhenARowWasLastChanged() {
        assertThat(versionsOf(HEADER + ROWS.replace("¶2024-01-17,2024-01-13,A,3", "")))
                .isEmpty();
    }

    @Test
    void theUserCanDoWithoutThemAndIsReminded() {
        assertThat(versionsOf(HEADER + ROWS, "rows.versions=newest")).isEmpty();
        assertThat(scratch.notes).contains("threw away all but each value's newest version (rows.versions)");
    }

    @Test
    void aSpreadsheetsNumbersForDatesAreDatesToo() {
        assertThat(versionsOf(HEADER + ROWS.replace("2024-01-17,", "45308,").replace("2024-01-24,", "45315,"))
                        .get(1))
                .isEqualTo("45315: 01-13 A=30; new 01-20 A=5 B=6");
    }

    @Test
    void aStrayDateThatIsWithdrawnHidesNoVersion() {
        String text = HEADER + ROWS + "¶2024-01-17,2025-01-11,A,3¶2024-01-24,2025-01-11,A,"
                + "¶2024-01-31,2024-01-27,A,7¶2024-01-31,2024-01-27,B,8";

        assertThat(versionsOf(text))
                .startsWith(VERSIONS.get(0), VERSIONS.get(1))
                .hasSize(3);
    }

    @Test
    void aPlainFileBesideTheVersionsWasKnownFromTheStart() {
        Path history = scratch.file("history.csv", "date,place,n¶2023-12-30,A,8¶2023-12-30,B,9");
        Path versions = scratch.file("versions.csv", HEADER + ROWS);

        for (List<Path> files : List.of(List.of(history, versions), List.of(versions, history))) {
            assertThat(show(new DataFiles(files, Map.of(), Settings.EMPTY).load(scratch)))
                    .containsExactly("the start: new 12-30 A=8 B=9", VERSIONS.get(0), VERSIONS.get(1));
        }
    }

    @Test
    void aStepThatFewSeriesHaveReportedWaitsForTheRest() {
        String text = HEADER + ROWS + "¶2024-01-17,2024-01-13,C,7¶2024-01-24,2024-01-20,C,8"
                + "¶2024-01-28,2024-01-27,A,9¶2024-01-31,2024-01-27,B,9¶2024-01-31,2024-01-27,C,9";

        assertThat(versionsOf(text)).hasSize(3).last().isEqualTo("2024-01-31: new 01-27 A=9 B=9 C=9");
    }

    @Test
    void dailyVersionsOfWeeklySumsCloseAWeekOnceItIsWhole() {
        StringBuilder text = new StringBuilder("as_of,date,n");
        for (int day = 7; day <= 20; day++) {
            text.append("¶2024-01-%1$02d,2024-01-%1$02d,1¶2024-01-%2$02d,2024-01-%1$02d,2".formatted(day, day + 1));
        }

        assertThat(versionsOf(text.toString(), "step=1w", "values.combine=sum"))
                .containsExactly(
                        "2024-01-13: new 01-13 n=13",
                        "2024-01-14: 01-13 n=14; new",
                        "2024-01-20: new 01-20 n=13",
                        "2024-01-21: 01-20 n=14; new");
    }

    @Test
    void aCovariateInTheSameFileIsAsItWasKnownToo() {
        String text = "as_of,date,n,tests¶2024-01-17,2024-01-06,1,10¶2024-01-17,2024-01-13,3,20"
                + "¶2024-01-24,2024-01-13,3,25¶2024-01-24,2024-01-20,5,30";

        Dataset data = scratch.load(scratch.file("data.csv", text), "covariates=tests");

        assertThat(data.versions().get(0).newSteps().get(1).covariates().get("tests"))
                .containsExactly(20);
        assertThat(data.versions().get(1).amendments().get(0).covariates().get("tests"))
                .containsExactly(25);
    }

    @Test
    void datedDownloadsAreVersionsInTheOrderOfTheirDates() throws IOException {
        Path downloads = Files.createDirectory(folder.resolve("in"));
        scratch.file("in/cases_20240124.csv", "date,A,B¶2024-01-13,30,4¶2024-01-20,5,6");
        scratch.file(
                "in/cases_2024-01-17.csv", "date,place,n¶2024-01-06,A,1¶2024-01-06,B,2¶2024-01-13,A,3¶2024-01-13,B,4");
        scratch.file("in/notes.txt", "Downloaded each Wednesday.");

        assertThat(versionsIn(downloads)).isEqualTo(VERSIONS);
        assertThat(scratch.notes)
                .anyMatch(note -> note.contains("passed over 1 file with no date in the name: \"notes.txt\""));
    }

    @Test
    void theDateMayBeThatOfEachDownloadsFolder() throws IOException {
        Files.createDirectories(folder.resolve("in/2024-01-17"));
        Files.createDirectories(folder.resolve("in/2024-01-24"));
        scratch.file("in/2024-01-17/cases.csv", "date,n¶2024-01-06,1¶2024-01-13,3");
        scratch.file("in/2024-01-24/cases.csv", "date,n¶2024-01-06,2¶2024-01-13,4¶2024-01-20,5");

        assertThat(versionsIn(folder.resolve("in")))
                .containsExactly(
                        "2024-01-17: new 01-06 n=1, 01-13 n=3", "2024-01-24: 01-06 n=2, 01-13 n=4; new 01-20 n=5");
    }

    @Test
    void aTableThatIsPartitionedByVersionIsOneTable() throws IOException {
        Files.createDirectories(folder.resolve("in/as_of=2024-01-17"));
        Files.createDirectories(folder.resolve("in/as_of=2024-01-24"));
        scratch.file(
                "in/as_of=2024-01-17/a1.csv",
                "date,place,n¶2024-01-06,A,1¶2024-01-06,B,2¶2024-01-13,A,3¶2024-01-13,B,4");
        scratch.file("in/as_of=2024-01-24/b7.csv", "date,place,n¶2024-01-13,A,30¶2024-01-20,A,5¶2024-01-20,B,6");
        scratch.file("in/_SUCCESS", "");

        assertThat(versionsIn(folder.resolve("in"))).isEqualTo(VERSIONS);
    }

    @Test
    void aFolderOfOtherFilesIsRefused() throws IOException {
        Path downloads = Files.createDirectory(folder.resolve("in"));
        scratch.file("in/cases.csv", "date,n¶2024-01-06,1");
        assertThatThrownBy(() -> versionsIn(downloads)).hasMessageContaining("no file in it has a date in its name");

        scratch.file("in/cases-2024-01-17.csv", "date,n¶2024-01-06,1");
        scratch.file("in/deaths-2024-01-17.csv", "date,n¶2024-01-06,1");
        assertThatThrownBy(() -> versionsIn(downloads)).hasMessageContaining("holds downloads of more than one file");
    }

    @Test
    void versionsThatDoNotLeadUpToTheFinalValuesAreDroppedWithANote() {
        Path newer = scratch.file("a.csv", HEADER + ROWS);
        Path older = scratch.file("b.csv", HEADER + "¶2024-01-10,2024-01-06,A,9¶2024-01-10,2024-01-06,B,2");

        Dataset data = new DataFiles(List.of(newer, older), Map.of(), Settings.EMPTY).load(scratch);

        assertThat(data.versions()).isEmpty();
        assertThat(scratch.notes).anyMatch(note -> note.contains("do not give the final values"));
    }
}
