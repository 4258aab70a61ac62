package faircast.tables.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParquetReadingTest {
    private static final String READINGS =
            "required int32 date (DATE); required binary place (STRING); optional double cases; optional boolean odd;";
    private static final long JANUARY_6 = 1_704_499_200L;

    @TempDir
    private Path folder;

    private Path file() {
        return folder.resolve("cases.parquet");
    }

    private static Arguments cell(String type, Consumer<Group> value, String text) {
        return arguments(type, value, text);
    }

    private static Binary bytes(int... values) {
        byte[] bytes = new byte[values.length];
        IntStream.range(0, values.length).forEach(at -> bytes[at] = (byte) values[at]);
        return Binary.fromConstantByteArray(bytes);
    }

    static Stream<Arguments> cells() {
        return Stream.of(
                cell("binary x (STRING)", row -> row.add(1, " 01 "), "01"),
                cell("binary x", row -> row.add(1, "Doña Ana"), "Doña Ana"),
                cell("int32 x (DATE)", row -> row.add(1, -1), "1969-12-31"),
                cell("int64 x (TIMESTAMP(MILLIS,true))", row -> row.add(1, JANUARY_6 * 1_000), "2024-01-06T00:00Z"),
                cell("int64 x (TIMESTAMP(MICROS,false))", row -> row.add(1, -500_000L), "1969-12-31T23:59:59.500"),
                cell("int64 x (TIMESTAMP(NANOS,false))", row -> row.add(1, JANUARY_6 * 1_000_000_000), "2024-01-06"),
                cell("int96 x", row -> row.add(1, new NanoTime(2_440_589, 60_000_000_000L)), "1970-01-02T00:01"),
                cell("int32 x (TIME(MILLIS,false))", row -> row.add(1, 29_100_000), "08:05"),
                cell("int32 x (DECIMAL(9,3))", row -> row.add(1, 1_234), "1.234"),
                cell("fixed_len_byte_array(2) x (DECIMAL(4,2))", row -> row.add(1, bytes(0xff, 0x6a)), "-1.5"),
                cell("int32 x (INTEGER(32,false))", row -> row.add(1, -1), "4294967295"),
                cell("int64 x (INTEGER(64,false))", row -> row.add(1, -1L), "18446744073709551615"),
                cell("float x", row -> row.add(1, 0.1f), "0.1"),
                cell("double x", row -> row.add(1, 2024.0), "2024"),
                cell("double x", row -> row.add(1, 1.5e-7), "0.00000015"),
                cell("double x", row -> row.add(1, Double.NaN), ""),
                cell("fixed_len_byte_array(2) x (FLOAT16)", row -> row.add(1, bytes(0x66, 0x2e)), "0.1"),
                cell("boolean x", row -> row.add(1, true), "true"),
                cell("int64 x", row -> {}, ""));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void eachTypeIsTheTextThatCsvWouldHave(String type, Consumer<Group> value, String text) throws IOException {
        Consumer<Group> numbered = row -> row.add("n", 1);
        ApacheFile.write(
                file(), "required int32 n; optional " + type + ";", List.of(numbered.andThen(value), numbered));

        assertThat(Read.of(file()).lines()).containsExactly("n|x", "1|" + text, "1|");
    }

    private static List<Consumer<Group>> readings(int count) {
        return IntStream.range(0, count)
                .<Consumer<Group>>mapToObj(at -> row -> {
                    row.append("date", at / 3).append("place", "0" + at % 3);
                    if (at % 7 != 6) {
                        row.append("cases", at + 0.125).append("odd", at % 2 == 1);
                    }
                })
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "PARQUET_1_0, UNCOMPRESSED, true",
        "PARQUET_1_0, SNAPPY, false",
        "PARQUET_2_0, SNAPPY, true",
        "PARQUET_2_0, ZSTD, false",
        "PARQUET_1_0, LZ4_RAW, true"
    })
    void everyEncodingGivesTheSameRowsAcrossPagesAndRowGroups(
            WriterVersion version, CompressionCodecName codec, boolean hasDictionary) throws IOException {
        ApacheFile.write(
                file(),
                READINGS,
                readings(3_000),
                options -> options.withWriterVersion(version)
                        .withCompressionCodec(codec)
                        .withDictionaryEncoding(hasDictionary)
                        .withByteStreamSplitEncoding(!hasDictionary)
                        .withPageRowCountLimit(200)
                        .withRowGroupRowCountLimit(700));

        assertThat(Read.of(file()).lines().subList(1, 3_001))
                .isEqualTo(IntStream.range(0, 3_000)
                        .mapToObj(at -> LocalDate.ofEpochDay(at / 3) + "|0" + at % 3 + "|"
                                + (at % 7 == 6 ? "|" : at + ".125|" + (at % 2 == 1)))
                        .toList());
    }

    @Test
    void aPanelIsReadFromItByContentEvenInGzipAndNamedForIt() throws IOException {
        ApacheFile.write(file(), READINGS, readings(30));
        Path packed = folder.resolve("download");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(file(), out);
        }

        Dataset data = DataFiles.of(file(), Settings.EMPTY).load(Progress.SILENT);

        assertThat(data.panel().name()).isEqualTo("cases");
        assertThat(data.series()).containsExactly("00", "01", "02");
        assertThat(data.frames().get(2).values()).containsExactly(Double.NaN, 7.125, 8.125);
        assertThat(Read.of(packed).lines()).isEqualTo(Read.of(file()).lines());
    }

    @Test
    void aMistakeIsPlacedByItsRow() throws IOException {
        List<Consumer<Group>> rows = new ArrayList<>(readings(30));
        rows.add(row -> row.append("date", 10).append("place", "00").append("cases", Double.POSITIVE_INFINITY));
        ApacheFile.write(file(), READINGS, rows);

        assertThatThrownBy(() -> DataFiles.of(file(), Settings.EMPTY).load(Progress.SILENT))
                .hasMessageContaining("cases.parquet, row 31: \"Infinity\" in column \"cases\" is not a number");
    }

    @Test
    void aStructIsFlattenedAndAListIsLeftOutWithANote() throws IOException {
        String columns = "optional group tags (LIST) { repeated group list { optional int32 element; } }"
                + " optional group site { optional int32 id; } required int32 n;";
        Consumer<Group> full = row -> {
            row.addGroup("tags").addGroup("list").add("element", 5);
            row.addGroup("site").add("id", 7);
            row.add("n", 1);
        };
        ApacheFile.write(
                file(), columns, List.of(full, row -> row.append("n", 2).addGroup("site"), row -> row.add("n", 3)));

        Read read = Read.of(file());

        assertThat(read.lines()).containsExactly("site.id|n", "7|1", "|2", "|3");
        assertThat(read.notes()).singleElement().asString().contains("left out 1 column of lists", "\"tags\"");
    }

    @Test
    void pandasIndexComesFirstAndOnTheClockOfItsOwnZone() throws IOException {
        Map<String, String> notes = Map.of(
                "pandas",
                "{\"index_columns\": [\"__index_level_0__\"]}",
                "ARROW:schema",
                Base64.getEncoder().encodeToString("\r\0\0\0Europe/Berlin\0".getBytes(ISO_8859_1)));
        ApacheFile.write(
                file(),
                "required int32 a; required int64 __index_level_0__ (TIMESTAMP(MILLIS,true));",
                List.of(row -> row.append("a", 5).add(1, (JANUARY_6 - 3_600) * 1_000)),
                options -> options.withExtraMetaData(notes));

        assertThat(Read.of(file()).lines()).containsExactly("1|a", "2024-01-06T00:00+01:00|5");
    }

    @Test
    void aNamedRangeThatPandasDidNotStoreIsAColumn() throws IOException {
        String range = "{\"index_columns\": [{\"kind\": \"range\", \"name\": \"year\", \"start\": 2000, \"step\": 5}]}";
        ApacheFile.write(
                file(),
                "required int32 a;",
                List.of(row -> row.add("a", 5), row -> row.add("a", 6)),
                options -> options.withExtraMetaData(Map.of("pandas", range)));

        assertThat(Read.of(file()).lines()).containsExactly("year|a", "2000|5", "2005|6");
    }

    @Test
    void textThatStartsLikeParquetIsStillText() throws IOException {
        assertThat(Read.of(Files.writeString(file(), "PARENT,n\na,1\n")).lines())
                .containsExactly("PARENT|n", "a|1");
        assertThat(Read.of(Files.writeString(file(), "PAR1\tn\na\t1\n")).lines())
                .containsExactly("PAR1|n", "a|1");
    }

    @Test
    void aFileThatIsCutShortSaysSo() throws IOException {
        byte[] whole = Files.readAllBytes(ApacheFile.write(file(), READINGS, readings(30)));
        for (int length = 5; length < whole.length; length += 37) {
            Files.write(file(), Arrays.copyOf(whole, length));

            assertThatThrownBy(() -> Read.of(file()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cut short");
        }
    }

    @ParameterizedTest
    @CsvSource({"PARQUET_1_0, true", "PARQUET_2_0, false"})
    void changedBytesAreReadOrRefusedAndNeverCrash(WriterVersion version, boolean hasDictionary) throws IOException {
        ApacheFile.write(
                file(),
                READINGS,
                readings(60),
                options -> options.withWriterVersion(version)
                        .withDictionaryEncoding(hasDictionary)
                        .withPageWriteChecksumEnabled(false));
        byte[] whole = Files.readAllBytes(file());
        Random random = new Random(1);
        List<String> errors = new ArrayList<>();
        for (int trial = 0; trial < 3_000; trial++) {
            byte[] changed = whole.clone();
            int at = 5 + random.nextInt(whole.length - 10);
            Arrays.fill(changed, at, at + 1 + random.nextInt(4), (byte) (trial % 2 == 0 ? 0xff : random.nextInt(256)));
            try {
                Read.of(Files.write(file(), changed));
            } catch (InputException e) {
                errors.add(e.getMessage());
            }
        }

        assertThat(errors)
                .hasSizeGreaterThan(300)
                .allMatch(error -> error.matches("cannot read .*: (it|its|a cell) .*"));
    }
}
