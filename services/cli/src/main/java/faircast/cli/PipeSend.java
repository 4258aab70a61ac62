package faircast.cli;

import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.LoadedFiles;
import faircast.tables.feed.Pipe;
import faircast.tables.feed.PipeStart;
import faircast.tables.table.InputFile;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** {@code send -}: sends standard input as a whole file if it is one, and otherwise line by line. */
final class PipeSend implements PipeStart.Reader {
    private final DataOptions data;
    private final SendOptions options;
    private final Destination destination;
    private final PrintWriter out;
    private final Progress progress;
    private @Nullable PanelInput firstLines;

    PipeSend(DataOptions data, SendOptions options, Destination destination, PrintWriter out, Progress progress) {
        this.data = data;
        this.options = options;
        this.destination = destination;
        this.out = out;
        this.progress = progress;
    }

    void run(PipeStart.Mode mode, WholeSend whole) {
        PanelInput.requireUsable(data, destination.running());
        Progress newNotes = new NewNotes(progress);
        try (Pipe pipe = new Pipe(System.in)) {
            PipeStart.Outcome outcome = PipeStart.of(pipe, mode, this, newNotes);
            if (outcome instanceof PipeStart.Whole file) {
                whole.run(data.reading(List.of(file.file())));
            } else if (outcome instanceof PipeStart.Feed feed) {
                progress.note("sending standard input line by line"
                        + (mode == PipeStart.Mode.AUTO
                                ? ", since it stays open; --stdin whole waits for its end"
                                : ""));
                lineSend(newNotes).run(feed.rest(), out);
            }
        } catch (InterruptedException e) {
            throw new CancellationException("stopped while waiting for standard input; nothing was sent");
        }
    }

    /** The first lines may be a long history, so they are handed over and not kept. */
    private LineSend lineSend(Progress newNotes) {
        LineSend send = new LineSend(options, destination, Objects.requireNonNull(firstLines), progress, newNotes);
        firstLines = null;
        return send;
    }

    @Override
    public LoadedFiles read(InputFile lines, Progress told) {
        PanelInput input = PanelInput.read(data.reading(List.of(lines)), destination.running(), told);
        firstLines = input;
        return input.loaded();
    }

    @Override
    public Settings given() {
        return PanelInput.given(data, destination.running());
    }
}
