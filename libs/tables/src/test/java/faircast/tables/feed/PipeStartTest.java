package faircast.tables.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.LoadedFiles;
import faircast.tables.table.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class PipeStartTest implements PipeStart.Reader, Progress {
    private static final String IN_ORDER = "year,place,cases\n2017,a,1\n2017,b,2\n2018,a,3\n2019,a,4\n";
    private static final String BY_SERIES = "year,place,cases\n2017,a,1\n2018,a,2\n2019,a,3\n2017,b,4\n";

    private final PipedOutputStream writer = new PipedOutputStream();

    @AutoClose
    private final Pipe pipe = new Pipe(new PipedInputStream(writer, 1 << 20));

    private Settings settings = Settings.EMPTY;
    private Consumer<String> onNote = note -> {};

    PipeStartTest() throws IOException {}

    private void write(String text) {
        try {
            writer.write(text.getBytes(UTF_8));
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void end() {
        try {
            writer.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PipeStart.Outcome start(PipeStart.Mode mode) throws InterruptedException {
        return PipeStart.of(pipe, mode, this, this);
    }

    private static String textOf(LaterLines lines) throws InterruptedException {
        LaterLines.Batch batch = lines.next();
        return batch.text().length == 0 ? textOf(lines) : batch.linesBefore() + ":" + new String(batch.text(), UTF_8);
    }

    @Test
    void whatEndsWithoutAPauseIsAFileToItsLastByte() throws InterruptedException {
        try (Pipe ended = new Pipe(new ByteArrayInputStream(IN_ORDER.strip().getBytes(UTF_8)))) {
            PipeStart.Whole whole = (PipeStart.Whole) PipeStart.of(ended, PipeStart.Mode.AUTO, this, this);

            assertThat(whole.file().path())
                    .binaryContent()
                    .isEqualTo(IN_ORDER.strip().getBytes(UTF_8));
        }
    }

    @Test
    void aWriterThatStaysIsAFeedWhoseLinesComeOnlyWhole() throws InterruptedException {
        write(IN_ORDER);
        LaterLines rest = ((PipeStart.Feed) start(PipeStart.Mode.AUTO)).rest();

        write("2019,b,5\n2020,a,12");
        assertThat(textOf(rest)).isEqualTo("5:2019,b,5\n");
        write("34\n2020,b,9");
        assertThat(textOf(rest)).isEqualTo("6:2020,a,1234\n");
        assertThat(rest.last().refused())
                .containsExactly("standard input, line 8: \"2020,b,9\" has no line end, and may be cut short");
    }

    @Test
    void aFileThatIsSortedBySeriesIsWaitedForThroughAPause() throws InterruptedException {
        write(BY_SERIES);
        onNote = note -> {
            assertThat(note).contains("not in order of time");
            write("2018,b,5\n");
            end();
        };

        assertThat(((PipeStart.Whole) start(PipeStart.Mode.AUTO)).file().path()).hasContent(BY_SERIES + "2018,b,5\n");
    }

    @Test
    void aSortedHistoryThatGoesOnInTimeIsAFeed() throws InterruptedException {
        write(BY_SERIES);
        onNote = note -> write(note.contains("not in order of time") ? "2020,a,5\n" : "");

        assertThat(start(PipeStart.Mode.AUTO)).isInstanceOf(PipeStart.Feed.class);
    }

    @Test
    void ambiguousDatesAreSettledByLaterLines() throws InterruptedException {
        write("day,cases\n10/03/2021,1\n11/03/2021,2\n12/03/2021,3\n");
        List<String> notes = new ArrayList<>();
        onNote = note -> {
            notes.add(note);
            write(note.contains("ambiguous") ? "13/03/2021,4\n" : "");
        };

        assertThat(start(PipeStart.Mode.LINES)).isInstanceOf(PipeStart.Feed.class);
        assertThat(notes.get(0)).contains("waiting for more lines", "--set file.dates=dmy");
        assertThat(notes).anyMatch(note -> note.contains("from 2021-03-10 to 2021-03-13"));
    }

    @Test
    void aColumnThatIsNotThereIsNotWaitedFor() {
        settings = Settings.of("columns.value=deaths");
        write(IN_ORDER);

        assertThatThrownBy(() -> start(PipeStart.Mode.LINES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no column \"deaths\"");
    }

    @Test
    void anEndlessLineIsDroppedAndTheNextKeepsItsNumber() throws InterruptedException {
        String text = "x".repeat(LineCutter.MAX_LINE_BYTES + 200_000) + "\nlast\n";
        List<String> refused = new ArrayList<>();
        StringBuilder kept = new StringBuilder();
        try (Pipe endless = new Pipe(new ByteArrayInputStream(text.getBytes(UTF_8)))) {
            for (LaterLines lines = new LaterLines(endless, new LineCutter()); !lines.hasEnded(); ) {
                LaterLines.Batch batch = lines.next();
                refused.addAll(batch.refused());
                kept.append(new String(batch.text(), UTF_8));
            }
        }
        assertThat(refused).singleElement().asString().contains("line 1: it is longer than the limit");
        assertThat(kept).hasToString("\nlast\n");
    }

    @Override
    public LoadedFiles read(InputFile lines, Progress progress) {
        return new DataFiles(List.of(lines), settings, Map.of()).read(Optional.empty(), progress);
    }

    @Override
    public Settings given() {
        return settings;
    }

    @Override
    public void at(String task, long done, long total) {}

    @Override
    public void note(String line) {
        onNote.accept(line);
    }
}
