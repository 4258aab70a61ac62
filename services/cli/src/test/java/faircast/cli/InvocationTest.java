package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class InvocationTest {
    private final CommandLine program = new CommandLine(Main.class);

    @Test
    void onlyCommandsAreReworded() {
        String text = "another faircast is using /opt/faircast demo; run \"%s panel list\", or see %<s --help";

        assertThat(new Invocation("./fc").reword(text.formatted("faircast"))).isEqualTo(text.formatted("./fc"));
    }

    @Test
    void aPathIsQuotedForTheShell() {
        assertThat(new Invocation("/o'neil/$my tools/faircast").reword("faircast demo"))
                .isEqualTo("'/o'\\''neil/$my tools/faircast' demo");
    }

    @Test
    void forAnotherFolderAPathIsMadeAbsoluteAndANameIsKept() {
        assertThat(new Invocation("./faircast").fromAnyFolder())
                .contains(Path.of("faircast").toAbsolutePath().toString());
        assertThat(new Invocation("faircast").fromAnyFolder()).isEqualTo("faircast");
    }

    @Test
    void theExamplesOfANestedCommandAreReworded() {
        CommandLine panel =
                new Invocation("./fc").rewordExamples(program).getSubcommands().get("panel");

        assertThat(panel.getSubcommands().get("list").getUsageMessage()).contains("  ./fc panel list");
    }
}
