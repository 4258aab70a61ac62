package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** A jar such as a user adds: it holds a login module that gets into a {@link SecuredCluster}. */
final class LoginJar {
    static final String MODULE = "plugin.VaultLoginModule";

    private static final String SOURCE = "src/test/resources/plugin/VaultLoginModule.java";

    private LoginJar() {}

    static Path build(Path folder) throws IOException {
        String classes = Files.createDirectory(folder.resolve("classes")).toString();
        Path jar = folder.resolve("vault-login.jar");
        run("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, SOURCE);
        run("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .as(tool)
                .isZero();
    }
}
