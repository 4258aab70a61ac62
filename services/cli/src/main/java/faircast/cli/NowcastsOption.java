package faircast.cli;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Nowcast;
import faircast.tables.output.NowcastsWriter;
import faircast.tables.output.TableOutput;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a file of nowcasts. */
final class NowcastsOption {
    @Option(
            names = "--nowcasts",
            paramLabel = "FILE",
            description = "Gets what the newest values will come to, as learned from the data's versions.")
    private @Nullable Path path;

    boolean isGiven() {
        return path != null;
    }

    /** Runs some work that is given a place for its nowcasts. The file appears once that has succeeded. */
    <T> T writing(Dataset data, List<Path> inputs, Progress progress, Function<Consumer<Nowcast>, T> work) {
        if (path == null) {
            return work.apply(nowcast -> {});
        }
        try (TableOutput file = TableOutput.file(path, inputs)) {
            NowcastsWriter writer = new NowcastsWriter(file, data.panel());
            T result = work.apply(writer::write);
            file.commit();
            if (writer.isEmpty()) {
                progress.note(path + " has no nowcasts: they are learned from values that a later version has revised"
                        + " (see docs/revisions.md)");
            }
            return result;
        }
    }
}
