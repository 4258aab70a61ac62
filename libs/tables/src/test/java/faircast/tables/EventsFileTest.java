package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsFileTest {
    private final Scratch scratch;

    EventsFileTest(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,first,last¶School term,2024-09-02,2024-12-20¶Fair,2025-01-06,",
                "School term,2024-09-02,2024-12-20¶Fair,2025-01-06",
                "Our calendar¶¶End;Start;Event;Notes¶20.12.2024;02.09.2024;SCHOOL  TERM;long¶-;06.01.2025;fair;short",
                "Was,Von,Bis¶School term,45537,45646¶Fair,45663,45663",
                "event,days¶school-term,2024-09-02/2024-12-20¶fair,6 Jan 2025",
                "name,from,to¶fair,1/6/2025,¶school term,10/1/2024,12/20/2024¶school term,9/2/2024,9/30/2024"
            })
    void aFileBecomesSettingsAndItsPathStaysBehind(String text) {
        assertThat(read(text))
                .isEqualTo(Settings.of(
                        "name=p", "step=1d", "events.school-term=2024-09-02/2024-12-20", "events.fair=2025-01-06"));
    }

    @Test
    void aListOfDaysIsOneEventNamedForItsFile() {
        assertThat(read("date¶2025-01-06¶2025-01-07¶2025-03-01").texts("events.terms"))
                .containsExactly("2025-01-06/2025-01-07", "2025-03-01");
    }

    @Test
    void aFileReplacesOnlyTheEventsThatItNames() {
        Settings settings =
                read("name,day¶fair,06/01/2025", "events.dates=dmy", "events.fair=2020-01-01", "events.a=2020-01-01");

        assertThat(settings.namesUnder("events")).containsExactly("a", "fair");
        assertThat(settings.texts("events.fair")).containsExactly("2025-01-06");
        assertThat(scratch.notes).anyMatch(note -> note.endsWith("replace those of the setting events.fair"));
    }

    @Test
    void thePathIsRelativeToThePanelFileAndDataIsReadWithIt() {
        scratch.file("terms.csv", "name,day¶fair,2025-01-06");
        Settings settings = PanelFile.read(scratch.file("p.yaml", "events: terms.csv"));
        Path data = scratch.file("data.csv", "date,value¶2025-01-01,1¶2025-01-02,2");

        assertThat(DataFiles.of(data, settings).load(scratch).panel().settings().texts("events.fair"))
                .isEqualTo(List.of("2025-01-06"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,first,last¶a,2024-01-05,¶b,2024-13-45,2024-01-09|line 3: \"2024-13-45\" is not a date",
                "name,first,last¶a,2024-01-05,¶b,2024-01-06,soon|line 3: \"soon\" is not a date",
                "name,first,last¶a,2024-01-05,2024-01-02|line 2: the event ends on 2024-01-02, before",
                "name,first,last¶a,2024-01-05,2024-01-06¶b,,2024-01-09|line 3: the event has no first day",
                "name,first¶a,2024-01-05¶,2024-01-09|line 3: the event has no name",
                "name,first¶a,2024-01-05¶b,Jan 2024|line 3: \"Jan 2024\" is not one day",
                "name,first¶a,01/02/2024|say which with --set events.dates=mdy or",
                "name,first¶Sheet,2024-01-05|line 2: events.sheet is a setting of the file",
                "kind,note,first¶a,b,2024-01-05|call their column name",
                "name,first|no column of days"
            })
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void tooManyNamesAreRefused() {
        String rows = IntStream.rangeClosed(1, 9)
                .mapToObj(i -> "Term " + (char) ('a' + i) + ",2024-01-0" + i)
                .collect(Collectors.joining("¶"));

        assertThatThrownBy(() -> read("name,day¶" + rows)).hasMessageContainingAll("9 names", "give one name");
    }

    @Test
    void anEventNamedLikeASettingOfTheFileIsNotDropped() {
        Settings settings = Settings.of("name=p", "step=1d", "events.dates=2024-01-01");

        assertThatThrownBy(() -> PanelDeclaration.read(settings, scratch)).hasMessageContaining("there is none");
    }

    private Settings read(String text, String... more) {
        Settings settings = Settings.of("name=p", "step=1d", "events=" + scratch.file("terms.csv", text));
        return PanelDeclaration.read(settings.assignAll(more), scratch).panel().settings();
    }
}
