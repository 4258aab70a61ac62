package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAheadFilesTest {
    private final Scratch scratch;

    KnownAheadFilesTest(@TempDir Path folder) {
        scratch = new Scratch(folder);
    }

    private static List<String> heat(Dataset data, List<Frame> frames) {
        return frames.stream()
                .map(frame -> data.panel().grid().format(frame.step())
                        + Arrays.toString(frame.covariates().get("heat")))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,id,sales,heat¶2020,a,1,5¶2020,b,2,5¶2021,a,3,6¶2021,b,4,6¶2022,a,,7¶2022,b,NA,7",
                "year,a,b,heat¶2020,1,2,5¶2021,3,4,6¶2022,,,7"
            })
    void rowsWithOnlyCovariatesDoNotMoveTheOrigin(String text) {
        Dataset data = scratch.load(scratch.file("data.csv", text), "known-ahead=heat");

        assertThat(Scratch.show(data)).isEqualTo("1y [a, b] 2020=1,2 2021=3,4");
        assertThat(heat(data, data.ahead())).containsExactly("2022[7.0, 7.0]");
    }

    @Test
    void oneFileServesEverySeriesAndShardInGapsAndPastTheEnd() {
        Path heat = scratch.file("heat.csv", "year,degrees¶2019,4¶2020,5¶2021,6¶2022,7¶2023,8");
        Path file = scratch.file("data.csv", "year,a,b¶2019,1,2¶2020,1,2¶2022,3,4");
        Path series = scratch.file("series.csv", "id,side¶a,east¶b,west");

        Dataset data =
                scratch.load(file, "known-ahead=heat", "covariates.heat=" + heat, "series=" + series, "shards=side");

        assertThat(data.byShard().values())
                .hasSize(2)
                .allSatisfy(shard -> assertThat(heat(shard, shard.ahead())).containsExactly("2021[6.0]", "2023[8.0]"));
        assertThat(scratch.load(file, "covariates.heat=" + heat).ahead()).isEmpty();
    }

    @Test
    void finerValuesAreAveragedAlsoInAPartFilledStep() {
        String text = "time,sales,heat¶2020-01-01T00:00,,2¶2020-01-01T12:00,1,4¶2020-01-02T00:00,1,6"
                + "¶2020-01-02T12:00,,8¶2020-01-03T00:00,,9";

        Dataset data =
                scratch.load(scratch.file("data.csv", text), "known-ahead=heat", "step=1d", "values.combine=mean");

        assertThat(heat(data, data.frames())).containsExactly("2020-01-01[3.0]");
        assertThat(heat(data, data.ahead())).containsExactly("2020-01-02[7.0]", "2020-01-03[9.0]");
    }

    @Test
    void laterRowsDoNotHideThatTheLastStepIsPartFilled() {
        StringBuilder text = new StringBuilder("time,sales,heat");
        for (int hour = 0; hour < 96; hour++) {
            text.append("¶" + LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(hour) + (hour < 50 ? ",1,5" : ",,5"));
        }

        assertThat(scratch.read(
                        text.toString(), "known-ahead=heat", "step=1d", "values.interval=1d", "values.combine=sum"))
                .endsWith("2020-01-01=24 2020-01-02=24");
    }
}
