package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command gives the same with Parquet as with CSV. */
class ParquetCommandsTest {
    @TempDir
    private Path folder;

    /** Each column's name, and its logical type or else its stored one. */
    static List<String> typesOf(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = BytesUtils.readIntLittleEndian(bytes, bytes.length - 8);
        return Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length))
                .getSchema()
                .stream()
                .skip(1)
                .map(column -> column.getName() + " "
                        + (column.isSetConverted_type() ? column.getConverted_type() : column.getType()))
                .toList();
    }

    /** In the words, @ stands for the folder. */
    private String run(String words) {
        return Ran.of(List.of(words.split(" ")).stream()
                        .map(word -> word.replace("@", folder.toString()))
                        .toArray(String[]::new))
                .outOfSuccess();
    }

    @Test
    void simulatedDataSeriesAndEdgesGiveTheSameForecasts() throws IOException {
        run("simulate counties --out @/csv");
        run("simulate counties --out @ --parquet");

        assertThat(run("forecast @/counties.parquet --panel @/counties.yaml --model holt"))
                .isEqualTo(run("forecast @/csv/counties.csv --panel @/csv/counties.yaml --model holt"));
        assertThat(typesOf(folder.resolve("counties.parquet"))).startsWith("time DATE", "series UTF8", "value DOUBLE");
        assertThat(typesOf(folder.resolve("counties-series.parquet"))).contains("population DOUBLE", "state UTF8");
    }

    @ParameterizedTest
    @CsvSource({"counties, faircast", "counties, hubverse", "roads, faircast", "enrollment, hubverse"})
    void aBacktestsForecastsAreAuditedTheSameFromEitherFormat(String kind, String layout) {
        run("simulate " + kind + " --out @ --parquet");
        String data = "@/" + kind + ".parquet --panel @/" + kind + ".yaml --out @/results";
        String from = kind.equals("roads") ? " --set horizon=1" : "";
        List<String> scores = List.of("csv", "parquet").stream()
                .map(ending -> {
                    String file = "@/f." + ending;
                    run("backtest " + data + from + " --model last-value --format " + layout + " --forecasts " + file);
                    // The model is named for its file.
                    return run("audit " + file + " --truth " + data)
                            .replace(".parquet", "")
                            .replaceAll(" +", " ");
                })
                .toList();

        assertThat(scores.get(1)).isEqualTo(scores.get(0)).containsPattern("\\d\\.\\d");
    }

    @Test
    void aForecastGoesToAFileInTheFormatOfItsName() throws IOException {
        run("simulate enrollment --out @");
        String forecast = "forecast @/enrollment.csv --panel @/enrollment.yaml --model holt";

        assertThat(run(forecast + " --out @/next.csv") + run(forecast + " --out @/next.parquet"))
                .isEmpty();
        assertThat(folder.resolve("next.csv")).hasContent(run(forecast));
        assertThat(typesOf(folder.resolve("next.parquet")))
                .startsWith("series UTF8", "origin INT32", "horizon INT32", "time INT32", "q0.02 FLOAT");
    }
}
