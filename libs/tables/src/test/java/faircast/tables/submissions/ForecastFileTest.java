package faircast.tables.submissions;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.tables.KeptNotes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastFileTest {
    @TempDir
    Path folder;

    private final KeptNotes progress = new KeptNotes(Progress.SILENT);

    @Test
    void aModelsRoundsMayBeCsvOrParquet() throws IOException {
        create("2024-01-06-team-model.csv", "2024-01-13-team-model.parquet", "2024-01-20-team-model.gz.parquet");

        assertThat(models(folder)).containsExactly("team-model", "team-model", "team-model");
    }

    @Test
    void inAHubTheFolderNamesTheModelAndStrayFilesAreNoForecasts() throws IOException {
        create(
                "model-output/team-a/2024-01-06-misspelt.csv",
                "model-output/team-a/._2024-01-06-misspelt.csv",
                "model-output/team-a/plot.png",
                "model-output/README.md",
                "auxiliary-data/locations.csv");

        assertThat(models(folder)).containsExactly("team-a");
        assertThat(progress.notes()).singleElement().asString().contains("1 file", "plot.png");
        assertThat(models(folder.resolve("model-output"))).containsExactly("team-a");
    }

    private List<String> models(Path path) {
        return ForecastFile.allOf(List.of(path), progress).stream()
                .map(ForecastFile::model)
                .toList();
    }

    private void create(String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
    }
}
