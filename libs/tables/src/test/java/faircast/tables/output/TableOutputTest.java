package faircast.tables.output;

import static org.assertj.core.api.Assertions.assertThat;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import faircast.core.Progress;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.tables.output.ForecastsWriter.Format;
import faircast.tables.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableOutputTest {
    private static final Grid DAYS = Panel.of("name=p", "step=1d").grid();
    private static final Grid YEARS = Panel.of("name=p", "step=1y").grid();
    private static final Grid HOURS =
            Panel.of("name=p", "step=1h", "zone=America/Los_Angeles").grid();
    private static final long NOON = Instant.parse("2012-06-07T19:00:00Z").toEpochMilli();

    @TempDir
    private Path folder;

    private Path write(String name, Consumer<TableOutput> filler) {
        try (TableOutput out = TableOutput.file(folder.resolve(name), List.of())) {
            filler.accept(out);
            out.commit();
        }
        return folder.resolve(name);
    }

    private static void everyType(TableOutput out) {
        TableWriter table = out.start(List.of(
                Column.time("hour", HOURS),
                Column.time("day", DAYS),
                Column.time("year", YEARS),
                Column.text("id"),
                Column.whole("n"),
                Column.quantile("q"),
                Column.number("x")));
        table.time(HOURS.stepOf(NOON))
                .time(1)
                .time(2019)
                .text("=01")
                .whole(-1)
                .number(0.1f)
                .number(0.1f)
                .endRow();
        table.text("")
                .text("1970-01-03")
                .text("2020")
                .text("")
                .text("")
                .number(Float.NaN)
                .number(12.0)
                .endRow();
    }

    /** As Apache Parquet's own reader gives them. */
    private static Stream<List<Object>> rowsOf(Path file) throws IOException {
        return ParquetReader.streamContent(file.toFile(), new Hydrator<List<Object>, List<Object>, String[]>() {
            @Override
            public List<Object> start() {
                return new ArrayList<>();
            }

            @Override
            public List<Object> add(List<Object> row, String[] column, Object value) {
                row.add(value);
                return row;
            }

            @Override
            public List<Object> finish(List<Object> row) {
                return row;
            }
        });
    }

    private static List<String> typesOf(Path file) throws IOException {
        return ParquetReader.readMetadata(file.toFile()).getFileMetaData().getSchema().getFields().stream()
                .map(field -> field.toString().replaceAll("optional | columnorder.*", ""))
                .toList();
    }

    @Test
    void csvHasEachCellAsTextThatASpreadsheetWillNotRun() {
        assertThat(write("t.csv", TableOutputTest::everyType)).hasContent("""
                hour,day,year,id,n,q,x
                2012-06-07T12:00:00-07:00,1970-01-02,2019,'=01,-1,0.1,0.1
                ,1970-01-03,2020,,,,12
                """);
    }

    @Test
    void parquetHasEachCellInItsColumnsType() throws IOException {
        Path file = write("t.PARQUET", TableOutputTest::everyType);

        assertThat(typesOf(file))
                .containsExactly(
                        "int64 hour (TIMESTAMP(MILLIS,true))",
                        "int32 day (DATE)",
                        "int32 year",
                        "binary id (STRING)",
                        "int32 n",
                        "float q",
                        "double x");
        assertThat(rowsOf(file))
                .containsExactly(
                        List.of(NOON, 1, 2019, "=01", -1, 0.1f, 0.1),
                        Arrays.asList(null, 2, 2020, null, null, null, 12.0));
    }

    @Test
    void aTimestampReadsBackWithTheOffsetThatCsvHas() {
        try (Table table = Table.open(write("t.parquet", TableOutputTest::everyType), Progress.SILENT)) {
            assertThat(table.next()).isTrue();
            assertThat(table.text(0)).isEqualTo("2012-06-07T12:00-07:00");
        }
    }

    @Test
    void aTableOfSeveralRowGroupsOutgrowsItsDictionariesAndStaysInOrder() throws IOException {
        int count = 1_050_000;
        Path file = write("long.parquet", out -> {
            TableWriter table = out.start(List.of(Column.whole("n"), Column.text("id"), Column.number("none")));
            for (int row = 0; row < count; row++) {
                table.whole(row / 3).text("s" + row % 7).text("").endRow();
            }
        });

        assertThat(ParquetReader.readMetadata(file.toFile()).getBlocks()).hasSize(2);
        try (Stream<List<Object>> rows = rowsOf(file)) {
            int[] at = {0};
            assertThat(rows.filter(row -> row.equals(Arrays.asList(at[0] / 3, "s" + at[0]++ % 7, null)))
                            .count())
                    .isEqualTo(count);
        }
    }

    @Test
    void forecastsOfOnlyZerosDoNotPassOurOwnLimitOnUnpacking() {
        Panel panel = Panel.of("name=weekly-hospital-admissions", "step=1w");
        Path file = write("zeros.parquet", out -> {
            ForecastsWriter writer = new ForecastsWriter(out, panel, Format.HUBVERSE);
            for (int each = 0; each < 50_000; each++) {
                writer.write(new Forecast("county-" + each % 100, each / 100, "holt", 0, 0, 7, new float[28]));
            }
        });

        try (Table table = Table.open(file, Progress.SILENT)) {
            assertThat(table.stream().count()).isEqualTo(50_000 * 28);
        }
    }

    @Test
    void aTableWithoutRowsIsStillAFileButOneThatIsNotCommittedIsNone() throws IOException {
        Path empty = write("empty.parquet", out -> out.start(List.of(Column.text("id"))));
        try (TableOutput out = TableOutput.file(folder.resolve("half.parquet"), List.of())) {
            everyType(out);
        }

        assertThat(typesOf(empty)).containsExactly("binary id (STRING)");
        assertThat(folder.toFile().list()).containsExactly("empty.parquet");
    }
}
