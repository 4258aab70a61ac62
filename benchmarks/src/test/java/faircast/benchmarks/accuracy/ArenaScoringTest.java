package faircast.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.benchmarks.accuracy.ArenaScore.Case;
import faircast.core.panel.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ArenaScoringTest {
    private static final Levels LEVELS = Levels.of(List.of(0.1, 0.5, 0.9));

    @Test
    void pooledWindowsWeighByTheirSizeAndAveragedOnesDoNot() {
        List<List<Case>> windows = List.of(List.of(point(5, 10, 1)), List.of(point(81, 90, 3), point(0, 0, 0)));

        assertThat(ArenaScore.pooled(windows).wql()).isCloseTo((5 + 9) / 100.0, within(1e-12));
        assertThat(ArenaScore.averaged(windows).wql()).isCloseTo((0.5 + 0.1) / 2, within(1e-12));
        assertThat(ArenaScore.pooled(windows).mase()).isEqualTo((5 / 1.0 + 9 / 3.0) / 2);
        assertThat(ArenaScore.averaged(windows).held()).isEqualTo(1 / 3.0);
    }

    @Test
    void seasonalNaiveRepeatsTheLastSeasonAndWidensWithEachOne() {
        SeasonalNaive naive = SeasonalNaive.of(new double[] {1, 10, 3, 12, 5, Double.NaN}, 2);

        assertThat(naive.meanAbsolute()).isEqualTo(2);
        assertThat(naive.predict(2, LEVELS).at(0.5)).isCloseTo(5, within(1e-9));
        assertThat(naive.predict(1, LEVELS).at(0.9)).isCloseTo(5 + 2 * 1.28155, within(1e-4));
        assertThat(naive.predict(3, LEVELS).at(0.9)).isCloseTo(5 + 2 * 1.28155 * Math.sqrt(2), within(1e-4));
    }

    @Test
    void theEarlierWindowsNeverReachTheTestPeriod(@TempDir Path folder) throws IOException {
        StringBuilder csv = new StringBuilder("time,rising,late\n");
        for (int year = 1; year <= 12; year++) {
            csv.append(2000 + year).append(',').append(year <= 8 ? year : 1_000 * year);
            csv.append(year < 12 ? ",\n" : ",5\n");
        }
        Files.writeString(folder.resolve("data.csv.gz"), csv);
        Files.writeString(folder.resolve("task.json"), """
                {"step": "1y", "horizon": 2, "season": 1, "origins": ["2008", "2010"], "windows": "pooled"}
                """);
        ArenaTask task = new ArenaTask(folder);
        RunOptions lastValue = CommandLine.populateCommand(new RunOptions(), "--set=model=last-value");

        assertThat(task.earlierOrigins()).containsExactly(2004L, 2006L);
        assertThat(task.seasonalNaive(task.earlierOrigins()).mase()).isCloseTo(1.5, within(1e-9));
        assertThat(task.faircast(task.earlierOrigins(), lastValue).mase()).isCloseTo(1.5, within(1e-6));
        assertThat(task.faircast(task.origins(), lastValue).mase())
                .isCloseTo(task.seasonalNaive(task.origins()).mase(), within(1e-3));
    }

    @Test
    void anEarlierWindowWithTooLittlePastIsLeftOut(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("data.csv.gz"), "time,a\n2001,3\n2002,1\n2003,4\n2004,1\n2005,5\n2006,9\n");
        Files.writeString(folder.resolve("task.json"), """
                {"step": "1y", "horizon": 1, "origins": ["2003", "2004", "2005"]}
                """);

        assertThat(new ArenaTask(folder).earlierOrigins()).containsExactly(2002L);
    }

    private static Case point(double forecast, double outcome, double scale) {
        return new Case(new Prediction(LEVELS, new double[] {forecast, forecast, forecast}), outcome, scale);
    }
}
