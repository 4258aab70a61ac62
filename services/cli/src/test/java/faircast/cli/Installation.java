package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The release archive as a user might install it: unpacked under a path with spaces, with a link to its launcher.
 *
 * @param scratch where commands run, and where the link {@code fc} is
 */
record Installation(Path scratch, Path home) {
    static final Path ARCHIVE = Path.of(System.getProperty("archive"));
    static final String RELEASE = System.getProperty("release");

    record Result(int code, List<String> out, String err) {}

    static Installation in(Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(scratch.resolve("my tools"));
        Installation installed = new Installation(scratch, folder.resolve("faircast-" + RELEASE));
        Result unpacked = installed.run("tar", "-xzf", ARCHIVE.toString(), "-C", folder.toString());
        assertThat(unpacked.code).as(unpacked.err).isZero();
        Files.createSymbolicLink(scratch.resolve("fc"), scratch.relativize(installed.home.resolve("bin/faircast")));
        return installed;
    }

    Result run(String... command) throws IOException, InterruptedException {
        return run(Map.of(), command);
    }

    Result run(Map<String, String> environment, String... command) throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(key -> key.startsWith("FAIRCAST_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("FAIRCAST_CACHE_DIR", "");
        builder.environment().putAll(environment);
        return new Result(builder.start().waitFor(), Files.readAllLines(out), Files.readString(err));
    }

    List<Path> contents() throws IOException {
        try (Stream<Path> paths = Files.walk(home)) {
            return paths.sorted().toList();
        }
    }

    /** The one jar that has this in its name. */
    Path jar(String name) throws IOException {
        List<Path> jars = contents().stream()
                .filter(path -> path.getFileName().toString().contains(name))
                .toList();
        assertThat(jars).as(name).hasSize(1);
        return jars.get(0);
    }
}
