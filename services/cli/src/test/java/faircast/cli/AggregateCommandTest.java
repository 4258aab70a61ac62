package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregateCommandTest {
    private final Terminal terminal = new Terminal();

    @TempDir
    Path folder;

    /** The first two series rise and the others fall; the first and the third are mostly men. */
    @BeforeEach
    void writeFiles() throws IOException {
        StringBuilder rows = new StringBuilder("year,series,enrolled,women\n");
        for (int year = 0; year < 5; year++) {
            int[] students = {100 + 10 * year, 200 + 20 * year, 150 - 10 * year, 300 - 20 * year};
            for (int series = 0; series < 4; series++) {
                int women = students[series] / 10 * (series % 2 == 0 ? 1 : 9);
                rows.append(2010 + year + ",s" + series + "," + students[series] + "," + women + "\n");
            }
        }
        Files.writeString(folder.resolve("enrolled.csv"), rows);
        Files.writeString(folder.resolve("series.csv"), "series,race\ns0,\"x, y\"\ns1,z\ns2,z\ns3,\"x, y\"\n");
        Files.writeString(folder.resolve("panel.yaml"), """
                name: small
                step: 1y
                horizon: 1
                columns: {time: year, value: enrolled}
                covariates: [women]
                series: series.csv
                hierarchy: {by: race, attribute: women, max-size: 2}
                """);
    }

    @Test
    void writesEveryGroupingAndItsFigures() {
        assertThat(aggregate()).isZero();

        // The series that move apart are 5.37 from each other, and those of unlike share 0.8 times mu.
        assertThat(folder.resolve("out/groupings.csv"))
                .content()
                .startsWith("aggregation,mu_from,mu_to,group,series\nstandard,,,\"race=x, y\",s0\n")
                .contains("fair,0,6,1,s0\nfair,0,6,1,s1\n", "fair,7,,1,s0\nfair,7,,1,s2\n");
        assertThat(folder.resolve("out/figures.csv")).content().hasLineCount(6).doesNotContain("NaN");
        assertThat(folder.resolve("out/aggregate.html")).content().contains("<title>small: fair aggregation</title>");
        assertThat(terminal.out()).containsPattern("mu >= 7 .* 0.800");
    }

    @Test
    void itsTablesMayBeParquet() throws IOException {
        assertThat(aggregate("--parquet")).isZero();

        assertThat(folder.resolve("out").toFile().list())
                .containsOnly("aggregate.html", "figures.parquet", "groupings.parquet");
        assertThat(ParquetCommandsTest.typesOf(folder.resolve("out/groupings.parquet")))
                .containsExactly("aggregation UTF8", "mu_from DOUBLE", "mu_to DOUBLE", "group UTF8", "series UTF8");
    }

    @Test
    void aPanelWithNoHierarchyIsTheUsersMistake() {
        assertThat(aggregate("--set", "hierarchy=")).isEqualTo(2);
        assertThat(terminal.err()).contains("needs hierarchy.by");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void originsOutsideTheDataAreRefusedWithThoseThatWouldDo() {
        assertThat(aggregate("--from", "2014")).isEqualTo(2);
        assertThat(terminal.err()).contains("origins can run from 2011 to 2013");
    }

    private int aggregate(String... more) {
        Stream<String> usual =
                Stream.of("aggregate", path("enrolled.csv"), "--panel", path("panel.yaml"), "--out", path("out"));
        return terminal.run(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }
}
