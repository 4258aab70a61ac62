package faircast.benchmarks.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Keeps each run's figures in a file, so that a benchmark that was cut short goes on where it stopped. A file is known
 * by the run's settings alone: empty the folder when the code or the data change.
 */
record KeptRuns(Path folder, Function<String, Figures> trial) implements Function<String, Figures> {
    private static final String SEPARATOR = "\t";

    @Override
    public Figures apply(String assignments) {
        Path file = folder.resolve(assignments.strip().replaceAll(" +", ",") + ".tsv");
        try {
            if (Files.exists(file)) {
                System.err.println("kept from an earlier run: " + file);
            } else {
                write(trial.apply(assignments), file);
            }
            return read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file appears whole or not at all. */
    private void write(Figures figures, Path file) throws IOException {
        List<String> lines = figures.byTitle().entrySet().stream()
                .map(figure -> figure.getKey() + SEPARATOR + figure.getValue())
                .sorted()
                .toList();
        Path partial = Files.createDirectories(folder).resolve(file.getFileName() + ".partial");
        Files.move(Files.write(partial, lines), file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Figures read(Path file) throws IOException {
        return new Figures(Files.readAllLines(file).stream()
                .map(line -> line.split(SEPARATOR, 2))
                .collect(Collectors.toMap(cells -> cells[0], cells -> Double.valueOf(cells[1]))));
    }
}
