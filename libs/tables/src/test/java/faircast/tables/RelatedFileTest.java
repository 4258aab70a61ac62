package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.settings.Settings;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelatedFileTest {
    private static final String WEEKS = "week,state,total,beds¶2023-10-07,A,1,9¶2023-10-14,A,3,8¶2023-10-21,A,4,7¶";
    private static final String YEARS_BEFORE = "id;2010-10-09;2010-10-16;2010-10-23¶A;150,5;300;-30¶B;1;2;3¶";

    private Scratch scratch;

    @BeforeEach
    void start(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    @Test
    void thePanelsLayoutAndValueRulesAreNotForcedOnIt() {
        Dataset data = load(
                YEARS_BEFORE,
                "rows.keep.state=A",
                "file.separator=comma",
                "values.cumulative=true",
                "values.min=0",
                "values.max=100",
                "history=2");

        assertThat(data.series()).containsExactly("A");
        assertThat(firstSeriesOf(data)).containsExactly(150.5, 300.0, -30.0);
        assertThat(scratch.notes)
                .anyMatch(note -> note.contains("borrowed 2 series and 3 steps to train on, from 2010-10-09"));
    }

    @Test
    void itHasLayoutAndValueRulesOfItsOwn() {
        Dataset data = load(
                "day,a,b¶02/10/2010,1,10¶09/10/2010,2,-9¶16/10/2010,3,30¶23/10/2010,4,25¶",
                "training.related.columns.value=b",
                "training.related.dates=dmy",
                "training.related.values.missing=-9",
                "training.related.values.cumulative=true",
                "training.related.values.min=0");

        assertThat(firstSeriesOf(data)).containsExactly(Double.NaN, 10.0, 0.0);
    }

    @Test
    void itIsSmoothedAsThePanelIsUnlessItSaysOtherwise() {
        assertThat(firstSeriesOf(load(YEARS_BEFORE, "values.smooth=2"))).containsExactly(150.5, 225.25, 135.0);
        assertThat(firstSeriesOf(load(YEARS_BEFORE, "values.smooth=2", "training.related.values.smooth=1")))
                .containsExactly(150.5, 300.0, -30.0);
    }

    @Test
    void finerReadingsAreCombinedOnceTheUserSaysHow() {
        String days = IntStream.range(0, 16)
                .mapToObj(day -> LocalDate.of(2010, 10, 3).plusDays(day) + ",2¶")
                .collect(Collectors.joining("", "date,value¶", ""));

        assertThatThrownBy(() -> load(days, "values.combine=sum"))
                .hasMessageContainingAll("related.csv", "every 1d", "training.related.values.combine");
        assertThat(firstSeriesOf(load(days, "training.related.values.combine=sum")))
                .containsExactly(14.0, 14.0);
    }

    @Test
    void coarserReadingsAreRefused() {
        assertThatThrownBy(() -> load("month,value¶2010-01,1¶2010-02,2¶2010-03,1¶"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("related.csv", "every 1mo", "step is 1w");
    }

    @Test
    void aWeekThatEndsOnAnotherDayIsNeverKnownEarly() {
        Dataset data = load("date,value¶2010-10-10,1¶2010-10-17,2¶");

        assertThat(Scratch.show(data.related().get(0))).endsWith("2010-10-16=1 2010-10-23=2");
        assertThat(scratch.notes).anyMatch(note -> note.matches(".*related.csv: .*2010-10-10 is in .*2010-10-16"));
    }

    @Test
    void messagesNameItsOwnKeys() {
        load("date,value¶2010-10-02,1¶2010-10-09,2¶2010-10-16,4¶2010-10-23,7¶2010-10-30,8¶2010-11-06,12¶");

        assertThat(scratch.notes).anyMatch(note -> note.endsWith("--set training.related.values.cumulative=true"));
        assertThatThrownBy(() -> load(WEEKS)).hasMessageContaining("training.related.columns.value");
        assertThatThrownBy(() -> load(YEARS_BEFORE, "training.related.values.min=low"))
                .hasMessageContaining("under training.related: the setting values.min");
        assertThatThrownBy(() -> load(YEARS_BEFORE, "training.related=", "training.related.sheet=2"))
                .hasMessageContaining("training.related.path");
    }

    @Test
    void aFileOverTheLimitIsRefused() {
        String diagonal = IntStream.range(0, 2_240)
                .mapToObj(i -> LocalDate.of(1970, 1, 3).plusWeeks(i) + ",s" + i + ",1¶")
                .collect(Collectors.joining("", "time,series,value¶", ""));

        assertThatThrownBy(() -> load(diagonal, "training.related.columns.series=series"))
                .hasMessageContainingAll("2,240 series", "5,000,000 values", "training.related.rows.keep");
    }

    @Test
    void aRunningPanelCannotBeBorrowedFromFiles() {
        assertThatThrownBy(() -> load(YEARS_BEFORE, "training.related-panel=flu"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--set training.related=FILE", "--set training.related-panel=");
    }

    @Test
    void itsPathIsRelativeToThePanelFileAndOnlyItsNameIsKept() {
        Path related = scratch.file("related.csv", YEARS_BEFORE);
        Settings settings = PanelFile.read(
                scratch.file("panel.yaml", "columns.value: total¶training: {related: {path: related.csv}}"));
        DataFiles files = DataFiles.of(scratch.file("data.csv", WEEKS), settings);

        Dataset data = files.load(scratch);

        assertThat(files.paths()).contains(related);
        assertThat(data.panel().borrowsHistory()).isTrue();
        assertThat(data.panel().settings().texts("training.related")).containsExactly("related.csv");
        assertThat(data.panel().settings().namesUnder("training.related")).isEmpty();
    }

    private Dataset load(String related, String... assignments) {
        Settings settings = Settings.of(
                        "columns.value=total", "training.related=" + scratch.file("related.csv", related))
                .assignAll(assignments);
        return DataFiles.of(scratch.file("data.csv", WEEKS), settings).load(scratch);
    }

    private static List<Double> firstSeriesOf(Dataset data) {
        History related = data.relatedHistories().get(0);
        return IntStream.range(0, related.length())
                .mapToObj(index -> related.valuesAt(index)[0])
                .toList();
    }
}
