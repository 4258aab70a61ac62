package faircast.tables.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchedFileTest {
    private static final String CSV = "year,cases\n2019,100\n2020,250\n";

    private Path path;
    private WatchedFile file;
    private Runnable duringPause = () -> {};
    private int writes;

    @BeforeEach
    void watch(@TempDir Path folder) {
        path = folder.resolve("cases.csv");
        write(CSV);
        file = new WatchedFile(new FileSource(path, time -> duringPause.run()));
    }

    @AfterEach
    void close() {
        file.close();
    }

    private void write(String text) {
        write(text, Instant.EPOCH.plusSeconds(++writes));
    }

    private void write(String text, Instant time) {
        try {
            Files.setLastModifiedTime(Files.writeString(path, text), FileTime.from(time));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean take() throws InterruptedException {
        boolean hasChanged = file.refresh(Progress.SILENT);
        file.keep();
        return hasChanged;
    }

    @Test
    void onlyOtherBytesAreAChange() throws InterruptedException {
        assertThat(take()).isTrue();
        assertThat(take()).isFalse();
        write(CSV);
        assertThat(take()).isFalse();
        write(CSV.replace("250", "251"));
        assertThat(take()).isTrue();
        assertThat(file.newest().path()).content().endsWith("251\n");
    }

    @Test
    void aFileThatIsCutOrGoneLeavesTheLastGoodCopy() throws Exception {
        take();

        write(CSV + "2021,3");
        assertThatThrownBy(this::take).hasMessageContaining("its last line has no end");
        write("year,cases\n2019,100\n");
        assertThatThrownBy(this::take).hasMessageContaining("only the start of the last one");
        write("");
        assertThatThrownBy(this::take).hasMessageContaining("it is empty");
        Files.delete(path);
        assertThatThrownBy(this::take).isInstanceOf(FetchFailure.class).hasMessageContaining("no such file");

        assertThat(file.newest().path()).hasContent(CSV);
    }

    @Test
    void aFileThatIsStillWrittenToIsNotTaken() {
        // A time that is just ahead counts as recent for longest.
        write(CSV, Instant.now().plusMillis(1_900));
        duringPause = () -> write(CSV + "2021,300\n");

        assertThatThrownBy(this::take).hasMessageContaining("it changed while it was read");
    }

    @Test
    void aFileThatNeverEndsItsLastLineIsTakenOnceItHasSettled() throws InterruptedException {
        write(CSV.strip(), Instant.now());
        assertThatThrownBy(this::take).hasMessageContaining("its last line has no end");

        write(CSV.strip());
        assertThat(take()).isTrue();
        write(CSV + "2021,300");
        assertThat(take()).isTrue();
    }
}
