package faircast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles sample classes, so that a test can hold two versions of a class under one name. */
final class Sample {
    private Sample() {}

    /** The visible ones among these classes, which are nested in {@code faircast.Api}. */
    static List<Class<?>> compile(String source, Path scratch) throws IOException, ClassNotFoundException {
        Path folder = Files.createTempDirectory(scratch, "sample");
        Path file = Files.writeString(
                folder.resolve("Api.java"), "package faircast; import java.util.*; public class Api {" + source + "}");
        String[] arguments = {"-proc:none", "-cp", folder.toString(), "-d", folder.toString(), file.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .as(source)
                .isZero();
        List<Class<?>> classes = new ArrayList<>();
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()});
                Stream<Path> files = Files.list(folder.resolve("faircast"))) {
            for (Path compiled : files.toList()) {
                classes.add(loader.loadClass(
                        "faircast." + compiled.getFileName().toString().replace(".class", "")));
            }
        }
        return classes.stream().filter(Visible::isVisible).toList();
    }
}
