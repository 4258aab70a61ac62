package faircast.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.benchmarks.accuracy.HubScore.Target;
import faircast.core.panel.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HubScoringTest {
    private static final Levels LEVELS = Levels.of(List.of(0.025, 0.25, 0.5, 0.75, 0.975));
    private static final Target EASY = new Target("2024-01-06", "01", 0);
    private static final Target HARD = new Target("2024-01-06", "01", 1);

    @Test
    void theScoreIsTheWeightedIntervalScore() {
        HubScore score = HubScore.of(new Prediction(LEVELS, new double[] {0, 8, 10, 12, 20}), 15);

        double median = 0.5 * (15 - 10);
        double inner = 0.25 * ((12 - 8) + 2 / 0.5 * (15 - 12));
        double outer = 0.025 * (20 - 0);
        assertThat(score.wis()).isCloseTo((median + inner + outer) / 2.5, within(1e-12));
        assertThat(score.held50()).isFalse();
        assertThat(score.held95()).isTrue();
    }

    @Test
    void onTheLogScaleANegativeQuantileCountsAsZero() {
        HubScore score = HubScore.of(new Prediction(LEVELS, new double[] {-3, -3, -3, -3, -3}), Math.E - 1);

        assertThat(score.logWis()).isCloseTo(1, within(1e-12));
    }

    @Test
    void skippingTheHardForecastsWinsNothing() {
        Map<Target, HubScore> thorough = Map.of(EASY, score(1), HARD, score(9));
        Map<Target, HubScore> choosy = Map.of(EASY, score(2));
        Leaderboard board = new Leaderboard(
                List.of(EASY, HARD), Map.of("thorough", thorough, "choosy", choosy, "absent", Map.of()));

        assertThat(board.ratio(choosy, thorough, HubScore::wis)).isEqualTo(2);
        assertThat(board.best().getKey()).isEqualTo("thorough");
        assertThat(board.rankOf(Map.of(EASY, score(1.5), HARD, score(9)))).isEqualTo(2);
    }

    @Test
    void aRoundSeesNoLaterVersionAndRanksNeitherTheNationNorRareTeams(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("hub.json"), "{\"baseline\": \"flat\"}");
        Files.writeString(folder.resolve("rounds.csv"), "reference_date,as_of\n2024-01-06,2024-01-03\n");
        Files.writeString(folder.resolve("truth.csv.gz"), "date,location,value\n2024-01-13,01,7\n");
        Files.writeString(folder.resolve("vintages.csv.gz"), """
                as_of,date,location,value
                2024-01-03,2023-12-30,01,4
                2024-01-10,2023-12-30,01,6
                """);
        Files.writeString(folder.resolve("team-wis.csv.gz"), """
                model,reference_date,location,horizon,wis,log_wis,in50,in95
                flat,2024-01-06,01,0,2,0.2,0,1
                flat,2024-01-06,01,1,3,0.3,0,1
                flat,2024-01-06,US,0,90,0.1,0,1
                rare,2024-01-06,01,0,1,0.1,1,1
                """);
        HubSeason season = new HubSeason(folder);

        season.writeKnownAt(season.rounds().get(0), folder.resolve("known.csv"));

        assertThat(Files.readAllLines(folder.resolve("known.csv")))
                .containsExactly("as_of,date,location,value", "2024-01-03,2023-12-30,01,4");
        assertThat(season.leaderboard(season.rounds()).targets()).containsExactlyInAnyOrder(EASY, HARD);
        assertThat(season.leaderboard(season.rounds()).regulars()).containsOnlyKeys("flat");
        assertThat(season.outcome(HARD)).isEqualTo(7);
    }

    private static HubScore score(double wis) {
        return new HubScore(wis, wis, true, true);
    }
}
