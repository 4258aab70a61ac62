package faircast.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The image's {@code /opt/faircast} without Docker: the archive's launcher, over the classes under test. */
final class Image {
    private static final String ENTRYPOINT = "ENTRYPOINT ";

    private Image() {}

    /** Lays the files out in a new folder, and gives the Dockerfile's entry point as it runs from there. */
    static List<String> entryPoint(Path folder) throws IOException {
        Path home = Files.createTempDirectory(folder, "image");
        copyLauncher(Files.createDirectory(home.resolve("bin")));
        linkClasses(Files.createDirectory(home.resolve("lib")).resolve("classes.jar"));
        String line = Files.readAllLines(Processes.ROOT.resolve("Dockerfile")).stream()
                .filter(text -> text.startsWith(ENTRYPOINT))
                .findFirst()
                .orElseThrow();
        return Stream.concat(
                        Stream.of("env", "FAIRCAST_CACHE_DIR=", "JAVA_HOME=" + System.getProperty("java.home")),
                        Stream.of(new ObjectMapper().readValue(line.substring(ENTRYPOINT.length()), String[].class))
                                .map(word -> word.replace("/opt/faircast", home.toString())))
                .toList();
    }

    private static void copyLauncher(Path bin) throws IOException {
        try (Stream<Path> files = Files.list(Processes.ROOT.resolve("services/cli/src/archive/bin"))) {
            for (Path file : files.toList()) {
                Files.copy(file, bin.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        // So that several JVMs start in good time on a small machine.
        Files.write(
                bin.resolve("java.options"),
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                StandardOpenOption.APPEND);
    }

    /** The launcher takes only jars, and the test's class path has folders too. */
    private static void linkClasses(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }
}
