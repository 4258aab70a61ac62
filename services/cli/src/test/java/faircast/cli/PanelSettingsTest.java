package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PanelSettingsTest {
    private final Terminal terminal = new Terminal();

    @Test
    void thePageListsEveryKeyAndNoOther() throws IOException {
        String page = Files.readString(Path.of("../../docs/panel-file.md"))
                .replace(".NAME", ".*")
                .replace(".FIELD", ".**");
        // The other files take the data file's keys, which the page lists once.
        List<String> keys = KnownSettings.KEYS.stream()
                .map(key -> key.replaceFirst("^training\\.related\\.(?=columns|rows|values)", ""))
                .map(key -> key.replaceFirst("^training\\.related\\.(?!path$)", "file."))
                .map(key -> key.replaceFirst("^covariates\\.\\*\\.(?=columns|rows)", ""))
                .map(key -> key.replaceFirst("^(series|edges|events|covariates\\.\\*)\\.(?!(path|id|\\*)$)", "file."))
                .toList();
        List<String> listed = page.lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Pattern.compile("`([^`]+)`")
                        .matcher(line.split("\\|")[1])
                        .results())
                .map(key -> key.group(1))
                .toList();

        assertThat(keys).allSatisfy(key -> assertThat(page).contains("`" + key + "`"));
        assertThat(listed).isNotEmpty().isSubsetOf(keys);
    }

    @Test
    void anUnknownKeyIsRefusedBeforeTheFileIsRead() {
        assertThat(run("inspect", "absent.csv", "--set", "horizn=3")).isEqualTo(2);
        assertThat(terminal.err()).contains("did you mean \"horizon\"");
    }

    @Test
    void thePanelFileThatInspectSavesServesAForecast(@TempDir Path folder) throws IOException {
        String data = Files.writeString(folder.resolve("a.csv"), "Campus;2018-19;2019-20\nNorth;1.200;1.250,5\n")
                .toString();
        String panel = folder.resolve("a.yaml").toString();

        assertThat(run("inspect", data, "--out", data)).isEqualTo(2);
        assertThat(run("inspect", data, "--out", panel)).isZero();
        assertThat(run("forecast", data, "--panel", panel, "--model", "last-value"))
                .isZero();

        assertThat(terminal.out()).contains("step: 1y", "North,2019,1,2020,", ",1250.5,");
    }

    private int run(String... args) {
        return terminal.run(args);
    }
}
