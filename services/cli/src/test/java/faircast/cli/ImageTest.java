package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Dockerfile's entry point. */
@DisabledOnOs(OS.WINDOWS)
class ImageTest {
    @TempDir
    private Path directory;

    @Test
    void theUsersOptionsOverrideTheHeapThatTheManifestsSet() throws Exception {
        Process process = start(
                Map.of("JAVA_TOOL_OPTIONS", "-Xmx1g", "FAIRCAST_JAVA_OPTS", "-Xmx96m -XshowSettings:vm"), "--version");

        assertThat(process.waitFor()).isZero();
        assertThat(directory.resolve("log")).content().containsPattern("Max. Heap Size: 96[.,]00M");
    }

    @Test
    void theProcessThatAContainerSignalsIsJava() throws Exception {
        // It waits for its standard input, which stays open.
        Process process = start(Map.of(), "inspect", "-");
        try {
            Operator.SOON
                    .failFast(() -> !process.isAlive() || process.children().anyMatch(child -> isJava(child.info())))
                    .until(() -> isJava(process.info()));
            process.toHandle().destroy();

            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(directory.resolve("log")))
                    .isEqualTo(128 + 15);
        } finally {
            process.destroyForcibly();
        }
    }

    private static boolean isJava(ProcessHandle.Info process) {
        return process.command().orElse("").endsWith("/java");
    }

    private Process start(Map<String, String> environment, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(Image.entryPoint(directory));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("log").toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }
}
