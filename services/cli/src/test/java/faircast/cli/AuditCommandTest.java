package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
    private static final String HEADER =
            "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n";
    private static final String TRUTH = """
            state,target_end_date,value,location
            AL,2024-01-06,8,01
            AL,2024-01-13,10,01
            AL,2024-01-20,20,01
            AK,2024-01-06,2,02
            AK,2024-01-13,1,02
            AK,2024-01-20,NA,02
            """;

    /** The outcome is 10, so the pinball losses are 0.9, 0.5 and 0.6, and the WIS is 4/3. */
    private static final String ONE_FORECAST = """
            2024-01-13,hosp,0,2024-01-13,01,quantile,0.15000000000000002,4
            2024-01-13,hosp,0,2024-01-13,01,quantile,0.5,9
            2024-01-13,hosp,0,2024-01-13,01,quantile,0.85,14
            """;

    @TempDir
    Path folder;

    private final Terminal terminal = new Terminal();

    @Test
    void scoresHorizonZeroAndSkipsTheRestWithANote() throws IOException {
        String skipped = """
                2024-01-13,hosp,-1,2024-01-06,01,quantile,0.5,8
                2024-01-13,hosp,0,2024-01-13,01,mean,NA,12
                2024-01-13,hosp,1,2024-01-20,01,mean,NA,9
                2024-01-13,peak,NA,NA,01,quantile,0.5,30
                """;

        assertThat(audit(write("2024-01-13-team-a.csv", HEADER + skipped + ONE_FORECAST)))
                .as(terminal.err())
                .isZero();

        assertThat(summary().get("model").asText()).isEqualTo("team-a");
        assertThat(summary().get("wis").asDouble()).isCloseTo(4.0 / 3, within(1e-9));
        assertThat(summary().at("/models/0/report/horizons/0/horizon").asInt(-1))
                .isZero();
        assertThat(summary().at("/models/0/report/overall/skill").asDouble()).isEqualTo(0.5);
        assertThat(summary().at("/absent/coverage80").asText()).contains("0.1");
        // The other mean has no quantiles beside it.
        assertThat(summary().at("/models/0/report/overall/meanBias").asDouble()).isEqualTo(2);
        assertThat(terminal.err()).contains("1 row with a negative horizon", "1 row with the output type mean");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }

    @Test
    void modelsInEitherFormatKeepTheirOwnForecastsAndAreRankedOnWhatTheyShare() throws IOException {
        String ours = """
                series,origin,horizon,time,q0.15,q0.5,q0.85,q0.9
                01,2024-01-06,1,2024-01-13,6,10,16,99
                01,2024-01-06,2,2024-01-20,0,0,0,0
                """;

        assertThat(audit(write("ours.csv", ours), write("hub.csv", HEADER + ONE_FORECAST)))
                .as(terminal.err())
                .isZero();

        assertThat(summary().get("scored").asInt()).isEqualTo(2);
        assertThat(summary().at("/models/1/wis").asDouble()).isCloseTo(4.0 / 3, within(1e-9));
        // At the three levels that both have, its pinball losses are 0.6, 0 and 0.9, so the ratio is 3/4.
        assertThat(summary().at("/ranking/0/model").asText()).isEqualTo("ours");
        assertThat(summary().at("/ranking/0/relativeWis").asDouble()).isCloseTo(Math.sqrt(0.75), within(1e-9));
        assertThat(terminal.err()).contains("at the levels that both have");
        assertThat(terminal.out()).contains("80% coverage", "geometric mean of all models");
    }

    @Test
    void severalTargetsNeedAChoice() throws IOException {
        String file = write(
                "hub.csv", HEADER + ONE_FORECAST.replace("hosp", "visits").replace(",9\n", ",5\n") + ONE_FORECAST);

        assertThat(audit(file)).isEqualTo(2);
        assertThat(terminal.err()).contains("--target: \"hosp\", \"visits\"");
        assertThat(audit(file, "--target", "hosp")).isZero();
        assertThat(summary().get("mae").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.85,3 | line 7: for 02 at horizon 0, the 0.85 quantile (3.0) crosses",
                "0.85,NA | line 7: for 02 at horizon 0, the 0.85 quantile is missing",
                "0.85,NaN | line 7: for 02 at horizon 0, the 0.85 quantile is missing",
                "0.5,9 | line 5: for 02 at horizon 0, the 0.85 quantile is missing"
            })
    void anInvalidForecastIsNamedWithItsLineAndNeverScored(String lastQuantile, String message) throws IOException {
        String file = write(
                "hub.csv",
                HEADER + ONE_FORECAST + ONE_FORECAST.replace(",01,", ",02,").replace("0.85,14", lastQuantile));

        assertThat(audit(file)).isEqualTo(2);
        assertThat(terminal.err()).contains(message);
        assertThat(folder.resolve("out/summary.json")).doesNotExist();
        assertThat(audit(file, "--skip-invalid")).isZero();
        assertThat(summary().get("scored").asInt()).isEqualTo(1);
        assertThat(summary().at("/models/0/report/notes/0").asText()).contains(message);
    }

    @Test
    void aHubsFileOfAllOutcomesGivesThoseOfTheTarget() throws IOException {
        String truth = write("oracle-output.csv", """
                target_end_date,target,state,code,output_type,output_type_id,oracle_value
                2024-01-06,hosp,AL,1,quantile,NA,8
                2024-01-13,hosp,AL,1,quantile,NA,10
                2024-01-13,hosp,AL,1,pmf,increase,1
                2024-01-13,ed visits,AL,1,quantile,NA,0.02
                """);
        String forecasts = write("hub.csv", HEADER + ONE_FORECAST);

        assertThat(run(
                        "audit",
                        forecasts,
                        "--truth",
                        truth,
                        "--out",
                        folder.resolve("out").toString()))
                .as(terminal.err())
                .isZero();

        assertThat(summary().get("wis").asDouble()).isCloseTo(4.0 / 3, within(1e-9));
    }

    @Test
    void forecastsPastTheTruthsEndAreAnError() throws IOException {
        assertThat(audit(write("hub.csv", HEADER + ONE_FORECAST.replace("2024-01-13", "2024-03-02"))))
                .isEqualTo(2);
        assertThat(terminal.err()).contains("no forecast has an outcome", "2024-03-02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"faircast", "hubverse"})
    void aBacktestsForecastsGetTheBacktestsFiguresEvenOnALocalClock(String format) throws IOException {
        Random random = new Random(1);
        String truth = write(
                "speeds.csv",
                "time,a,b\n"
                        + IntStream.range(0, 48)
                                .mapToObj(i -> String.format(
                                        Locale.ROOT,
                                        "2024-06-%02d %02d:00,%d,%d\n",
                                        1 + i / 24,
                                        i % 24,
                                        random.nextInt(60),
                                        random.nextInt(60)))
                                .collect(Collectors.joining()));
        String forecasts = folder.resolve("forecasts.csv").toString();
        String out = folder.resolve("out").toString();
        assertThat(run(
                        "backtest",
                        truth,
                        "--model",
                        "holt",
                        "--set",
                        "zone=America/Los_Angeles",
                        "--set",
                        "horizon=3",
                        "--forecasts",
                        forecasts,
                        "--format",
                        format,
                        "--out",
                        out))
                .as(terminal.err())
                .isZero();
        JsonNode expected = summary().at("/models/0/report/overall");

        assertThat(run("audit", forecasts, "--truth", truth, "--out", out))
                .as(terminal.err())
                .isZero();

        assertThat(summary().at("/models/0/report/overall")).isEqualTo(expected);
    }

    @Test
    void datesAreDaysOfTheZoneThatTheTruthsOffsetsGive() throws IOException {
        String truth = write(
                "t.csv", "time,a\n2024-01-01T09:00-08:00,1\n2024-01-02T09:00-08:00,10\n2024-01-03T09:00-08:00,100\n");
        String forecasts = write("f.csv", "series,origin,horizon,time,q0.5\na,2024-01-02,1,2024-01-03,93\n");

        Ran.of(
                        "audit",
                        forecasts,
                        "--truth",
                        truth,
                        "--out",
                        folder.resolve("out").toString())
                .outOfSuccess();

        assertThat(summary().get("mae").asDouble()).isEqualTo(7);
    }

    private int audit(String... arguments) throws IOException {
        Stream<String> rest = Stream.of(
                "--truth",
                write("truth.csv", TRUTH),
                "--out",
                folder.resolve("out").toString());
        return run(Stream.of(Stream.of("audit"), Stream.of(arguments), rest)
                .flatMap(part -> part)
                .toArray(String[]::new));
    }

    private int run(String... arguments) {
        return terminal.run(arguments);
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }
}
