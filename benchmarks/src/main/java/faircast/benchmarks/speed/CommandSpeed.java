package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Checkout;
import faircast.benchmarks.stage.Scratch;
import faircast.benchmarks.stage.Waits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The wall time of {@code faircast forecast} on a small file, through the launcher, beside that of release 1.0. */
final class CommandSpeed {
    private static final String FILE = "hubs/flusight-2024-25/truth.csv.gz";
    private static final int TURNS = 7;

    private CommandSpeed() {}

    static List<Row> rows(Path data, Path released) {
        String own = Checkout.root().resolve("faircast").toString();
        String old = released.toAbsolutePath().toString();
        try (Scratch scratch = Scratch.create()) {
            String file = unpacked(data.resolve(FILE), scratch.path()).toString();
            Path log = scratch.path().resolve("log");
            secondsOf(List.of(own, "--prepare"), log);
            double[] medians = medians(
                    List.of(
                            List.of(old, "forecast", file, "--model", "last-value"),
                            List.of(own, "forecast", file, "--model", "last-value"),
                            List.of(own, "forecast", file)),
                    log);
            return List.of(
                    row("`forecast --model last-value` of 53 weekly series, wall time", medians[1], medians[0]),
                    row("`forecast` of that file with `auto`, wall time", medians[2], medians[0]));
        }
    }

    private static Row row(String measure, double seconds, double released) {
        return Row.of(
                measure, "%.2f s | `last-value` in 1.0: %.2f s | %.2f times", seconds, released, seconds / released);
    }

    /** The commands take turns, so that a slow spell of the machine falls on all. A first turn builds and unpacks. */
    private static double[] medians(List<List<String>> commands, Path log) {
        commands.forEach(command -> secondsOf(command, log));
        List<double[]> turns = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            turns.add(commands.stream()
                    .mapToDouble(command -> secondsOf(command, log))
                    .toArray());
        }
        double[] medians = new double[commands.size()];
        Arrays.setAll(
                medians,
                command -> turns.stream()
                        .mapToDouble(turn -> turn[command])
                        .sorted()
                        .toArray()[TURNS / 2]);
        return medians;
    }

    private static double secondsOf(List<String> command, Path log) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile());
        // These are for the benchmark's own Java.
        builder.environment().remove("FAIRCAST_JAVA_OPTS");
        try {
            long start = System.nanoTime();
            if (builder.start().onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed:\n" + Files.readString(log));
            }
            return Waits.secondsSince(start);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A hub publishes it as plain CSV. */
    private static Path unpacked(Path packed, Path folder) {
        Path file = folder.resolve("truth.csv");
        try (InputStream bytes = new GZIPInputStream(Files.newInputStream(packed))) {
            Files.copy(bytes, file);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
