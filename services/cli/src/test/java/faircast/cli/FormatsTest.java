package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a released version stored still opens, and its forecasts, reports and alerts carry on. */
class FormatsTest {
    /** Processors round a network's sums differently. */
    private static final double TOLERANCE = 1e-3;

    @TempDir
    private Path dataDir;

    static List<Release> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Release.ALL)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    private static JsonNode expected(Release release, String name) throws IOException {
        return Release.JSON.readTree(release.folder().resolve(name + ".json").toFile());
    }

    /** The actual records may have gained fields. */
    private static void assertHolds(JsonNode actual, JsonNode expected, String path) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), path + "." + field.getKey()));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                assertHolds(actual.get(i), expected.get(i), path + "." + i);
            }
        } else if (expected.isFloatingPointNumber()) {
            double value = expected.asDouble();
            assertThat(actual.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(value, within(TOLERANCE * (1 + Math.abs(value))));
        } else if (!path.endsWith(".message")) {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachModelFileForecastsAsItDid(Release release) throws IOException {
        JsonNode models = expected(release, "models");
        assertThat(models).hasSizeGreaterThanOrEqualTo(3);
        for (String model : (Iterable<String>) models::fieldNames) {
            assertHolds(release.forecastsOf(model), models.get(model), model);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aSummaryStillHasEveryKey(Release release) throws IOException {
        assertThat(release.summaryKeys(dataDir))
                .containsAll(Files.readAllLines(release.folder().resolve("summary-keys.txt")));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aServersTopicsAndStoresCarryOn(Release release) throws Exception {
        release.unpack(dataDir);
        assertCarriesOn(release.goOn(dataDir), release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aMemberIsAddedAndTheHistoryWaitingForecastsAndTrainedModelCarryOn(Release release) throws Exception {
        release.unpack(dataDir);

        assertCarriesOn(
                release.goOn(dataDir, "--set=auto.members=[last-value, seasonal, holt, growth, graph, fuzzy]"),
                release);
    }

    /**
     * The panel "counts" names its trained model, so its forecasts, reports and alerts are as they were. "plain" has the
     * ensemble, which has other members now. Its report scores as many forecasts, so none that waited was lost.
     */
    private static void assertCarriesOn(JsonNode actual, Release release) throws IOException {
        expected(release, "stream").properties().forEach(record -> {
            String key = record.getKey();
            JsonNode now = actual.path(key);
            JsonNode then = record.getValue();
            if (key.startsWith("fairness/plain/")) {
                assertThat(now.at("/overall/scored").asInt())
                        .as(key)
                        .isPositive()
                        .isEqualTo(then.at("/overall/scored").asInt());
            } else if (key.startsWith("forecasts/plain/")) {
                assertThat(now.get("origin")).as(key).isEqualTo(then.get("origin"));
                assertThat(now.get("generation")).as(key).isEqualTo(then.get("generation"));
                assertThat(now.at("/quantiles/0/3").asDouble())
                        .as(key)
                        .isCloseTo(then.at("/quantiles/0/3").asDouble(), withinPercentage(10));
            } else {
                assertHolds(now, then, key);
            }
        });
        assertThat(actual.at("/forecasts~1counts~1s0/model").asText()).isEqualTo("graph");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aServersChangelogsAloneCarryOn(Release release) throws Exception {
        release.unpack(dataDir, "state/");
        assertCarriesOn(release.goOn(dataDir), release);
    }
}
