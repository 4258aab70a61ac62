package faircast.cli;

import static faircast.cli.Release.OPEN_WEEK;
import static faircast.cli.Release.SERIES;
import static faircast.cli.Release.WEEKS;
import static faircast.cli.Release.observation;
import static faircast.cli.Release.week;
import static faircast.cli.RunningServer.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import faircast.core.model.ModelType;
import faircast.models.ShippedModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Writes what {@link FormatsTest} opens, from simulated data. It is run once for each format version. */
@EnabledIfSystemProperty(named = "fixtures", matches = "\\d+")
class FormatFixtures {
    private static final int TRAINED_WEEKS = 12;

    private final Path folder = Release.ALL.resolve(System.getProperty("fixtures"));
    private final Release release = new Release(folder);

    @Test
    void write(@TempDir Path scratch) throws Exception {
        assertThat(folder)
                .as("a released version's fixtures are never written again")
                .doesNotExist();
        Files.createDirectories(folder);
        writeInputs();
        writeModels();
        Files.write(folder.resolve("summary-keys.txt"), release.summaryKeys(scratch.resolve("results")));
        try (RunningServer server = Release.serve(scratch.resolve("data"))) {
            fill(server);
        }
        zip(scratch.resolve("data"), folder.resolve("data-dir.zip"));
        release.unpack(scratch.resolve("again"));
        Release.JSON.writeValue(folder.resolve("stream.json").toFile(), release.goOn(scratch.resolve("again")));
    }

    private void writeInputs() throws IOException {
        Random random = new Random(1);
        StringBuilder counts = new StringBuilder("time,series,value,visits\n");
        StringBuilder series = new StringBuilder("series,region,population\n");
        for (int id = 0; id < SERIES; id++) {
            series.append("s%d,%s,%d\n".formatted(id, id < 3 ? "east" : "west", 1_000 * (id + 1)));
            for (int index = 0; index < WEEKS; index++) {
                int value = 20 * id + 2 * index + random.nextInt(id < 3 ? 6 : 60);
                counts.append("%s,s%d,%d,%d\n".formatted(week(index), id, value, random.nextInt(100)));
            }
        }
        Files.writeString(folder.resolve("counts.csv"), counts);
        Files.writeString(folder.resolve("series.csv"), series);
        Files.writeString(folder.resolve("counts.yaml"), """
                name: counts
                step: 1w
                model: graph
                horizon: 2
                quantiles: [0.1, 0.5, 0.9]
                columns: {time: time, series: series, value: value}
                values: {min: 0}
                covariates: [visits]
                series: series.csv
                population: population
                groups: {by: region}
                hierarchy: {by: region}
                audit: {window: 4, every: 1, min-group-size: 3}
                alerts: {thresholds: {high: {above: 90, probability: 0.5}}}
                training: {budget: 20, every: never}
                tft: {hidden: 4, heads: 2}
                fairfor: {groups: 2, embedding: 2, hidden: 4, neighbours: 2}
                """);
        Files.writeString(release.panel("plain"), """
                name: plain
                step: 1w
                horizon: 2
                columns: {time: time, series: series, value: value}
                audit: {window: 4, every: 1, min-group-size: 3}
                """);
    }

    private void writeModels() throws IOException {
        ObjectNode forecasts = Release.JSON.createObjectNode();
        for (ModelType type : ShippedModels.MODELS.all()) {
            if (type instanceof ModelType.Trained) {
                Ran.of(
                                "train",
                                release.counts().toString(),
                                "--panel=" + release.panel("counts"),
                                "--model=" + type.name(),
                                "--to=" + week(TRAINED_WEEKS - 1),
                                "--out=" + folder.resolve(type.name() + ".model"))
                        .outOfSuccess();
                forecasts.set(type.name(), release.forecastsOf(type.name()));
            }
        }
        Release.JSON.writeValue(folder.resolve("models.json").toFile(), forecasts);
    }

    /**
     * Leaves a trained model, learned groups, past forecasts, an amendment, firing alerts, an acknowledgement, a reject, an open step
     * and an observation that waits.
     */
    private void fill(RunningServer server) {
        release.send(server, 0, TRAINED_WEEKS - 1);
        server.ok("model", "publish", folder.resolve("graph.model").toString());
        for (int index = TRAINED_WEEKS; index < OPEN_WEEK; index += 4) {
            String last = week(index + 3);
            release.send(server, index, index + 3);
            SOON.until(() -> server.tail("fairness", "counts").contains("\"to\":\"" + last));
        }
        assertThat(server.tail("forecasts", "counts")).contains("\"model\":\"graph\"");
        assertThat(server.tail("alerts", "counts")).contains("threshold/high");
        server.ok("alert", "ack", "counts", "threshold/high/s5", "--by=test");
        server.produce(observation("counts", 1, week(OPEN_WEEK - 1)), observation("plain", 1, week(OPEN_WEEK - 1)));
        SOON.until(() -> server.tail("forecasts", "plain").contains("\"revision\":1"));
        server.produce(
                observation("counts", 0, week(OPEN_WEEK)),
                observation("plain", 0, week(OPEN_WEEK)),
                observation("later", 0, week(0)),
                observation("counts", 0, "2999-01-01"));
        SOON.until(() -> server.tail("rejects", "counts").contains("future-time"));
    }

    /** RocksDB's logs of its own doings are left out: they are large, and name this machine's paths. */
    private static void zip(Path directory, Path archive) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (!file.getFileName().toString().startsWith("LOG")) {
                    out.putNextEntry(new ZipEntry(directory.relativize(file).toString()));
                    Files.copy(file, out);
                }
            }
        }
    }
}
