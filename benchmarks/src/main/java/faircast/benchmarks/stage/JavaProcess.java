package faircast.benchmarks.stage;

import faircast.kafka.cluster.Pause;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A Java program in a process of its own, which can be stopped, killed, paused and started again. */
public final class JavaProcess implements AutoCloseable {
    /** No process of a fault trial lives long enough to gain from the optimising compiler. */
    public static final List<String> SHORT_LIVED = List.of("-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

    static final String OUR_CLASS_PATH = System.getProperty("java.class.path");

    private final List<String> command = new ArrayList<>();
    private final Path log;
    private Process process;

    /**
     * Starts it.
     *
     * @param program the main class and its arguments
     */
    JavaProcess(List<String> jvm, String classPath, List<String> program, Path log) {
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvm);
        command.addAll(List.of("-cp", classPath));
        command.addAll(program);
        this.log = log;
        this.process = launch(command, log);
    }

    /** Fails, with what it logged, if it has ended by itself. */
    public void requireAlive() {
        if (!process.isAlive()) {
            throw ended();
        }
    }

    /** Waits for its end, and fails unless that was a success. */
    void awaitSuccess() {
        if (process.onExit().join().exitValue() != 0) {
            throw ended();
        }
    }

    /** As {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Asks it to stop, and waits until it has. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** Freezes all its threads for a time, as a sleeping laptop or a migrating virtual machine does. */
    public void pause(Duration span) {
        signal("STOP");
        try {
            Pause.of(span);
        } finally {
            signal("CONT");
        }
    }

    public void restart() {
        process = launch(command, log);
    }

    /** Of all its threads, since it started. */
    public Duration cpuTime() {
        requireAlive();
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** The most memory that it has had resident, heap and all. Only Linux tells. */
    public OptionalDouble peakGibibytes() {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        return (Files.exists(status) ? lines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / (1 << 20))
                        .findFirst();
    }

    /** Its heap after a full collection, which it pauses for. */
    public double liveGibibytes() {
        Path histogram = log.resolveSibling(log.getFileName() + ".histogram");
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        launch(List.of(jcmd, Long.toString(process.pid()), "GC.class_histogram"), histogram)
                .onExit()
                .join();
        requireAlive();
        List<String> lines = lines(histogram);
        // The last line is "Total INSTANCES BYTES".
        return Double.parseDouble(lines.get(lines.size() - 1).replaceAll(".*\\s", "")) / (1 << 30);
    }

    @Override
    public void close() {
        kill();
    }

    private void signal(String name) {
        Process kill = launch(List.of("sh", "-c", "kill -s " + name + " " + process.pid()), log);
        if (kill.onExit().join().exitValue() != 0) {
            throw ended();
        }
    }

    private IllegalStateException ended() {
        return new IllegalStateException("the process has ended:\n" + String.join("\n", lines(log)));
    }

    private static Process launch(List<String> command, Path log) {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
