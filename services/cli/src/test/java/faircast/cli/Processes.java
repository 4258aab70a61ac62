package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.embedded.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The processes of a deployment, run on this machine. Their output goes to files, and is shown if one ends. */
final class Processes implements AutoCloseable {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    private final Path directory;
    private final Map<String, Process> running = new LinkedHashMap<>();

    Processes(Path directory) {
        this.directory = directory;
    }

    /** Runs a tool to its end, and returns what it printed. */
    static String output(Path in, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(in.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text;
    }

    /**
     * Starts the Dockerfile's entry point as a container would.
     *
     * @param addresses hosts and paths to replace, wherever they occur in an argument or a variable
     */
    void container(String name, List<String> arguments, Map<String, String> environment, Map<String, String> addresses)
            throws IOException {
        Map<String, String> all = new HashMap<>(addresses);
        all.putAll(Map.of(
                "0.0.0.0", Loopback.HOST, "/data", directory.resolve(name).toString()));
        List<String> command = Stream.concat(
                        Image.entryPoint(directory).stream(), arguments.stream().map(text -> replaced(text, all)))
                .toList();
        Map<String, String> variables = new HashMap<>();
        environment.forEach((key, value) -> variables.put(key, replaced(value, all)));
        start(name, command, variables);
    }

    void start(String name, List<String> command, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve(name + ".log").toFile());
        builder.environment().keySet().removeIf(key -> key.startsWith("FAIRCAST_"));
        builder.environment().putAll(environment);
        running.put(name, builder.start());
    }

    /** Starts the command line's main class in a JVM of its own. */
    void faircast(String name, String... arguments) throws IOException {
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + ROOT.resolve("services/cli/src/archive/bin/java.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        start(name, Stream.concat(java.stream(), Stream.of(arguments)).toList(), Map.of());
    }

    /** Ends a process as {@code kill -9} does. */
    void kill(String name) throws InterruptedException {
        running.remove(name).destroyForcibly().waitFor();
    }

    String log(String name) {
        try {
            return Files.readString(directory.resolve(name + ".log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It throws what a wait does not take for "not yet". */
    void requireNoneFailed() {
        running.forEach((name, process) -> {
            if (!process.isAlive() && process.exitValue() != 0) {
                throw new IllegalStateException(name + " failed:\n" + log(name));
            }
        });
    }

    static String replaced(String text, Map<String, String> replacements) {
        Pattern any = Pattern.compile(
                replacements.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|")));
        return any.matcher(text).replaceAll(match -> Matcher.quoteReplacement(replacements.get(match.group())));
    }

    @Override
    public void close() throws InterruptedException {
        running.values().forEach(Process::destroy);
        for (Process process : running.values()) {
            if (!process.waitFor(1, TimeUnit.MINUTES)) {
                process.destroyForcibly().waitFor();
            }
        }
    }
}
