package faircast.benchmarks.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
    @Test
    @Tag("experiment")
    void killingAndPausingTheWholeServerLosesDoublesAndChangesNothing(@TempDir Path directory) {
        assertClean(OnEmbeddedBroker.together(directory), 3);
    }

    @Test
    @Tag("experiment")
    void norDoesTheKillOfALeaderOrARollingRestart(@TempDir Path directory) {
        assertClean(new OnThreeBrokers(directory), 2);
    }

    @Test
    void theComparisonSeesWhatIsLostDoubledOrChanged() {
        Differences found = Differences.between(
                List.of("a1", "b1", "c1"), List.of("b1", "b1", "c2"), text -> text.charAt(0), text -> text);

        assertThat(found).isEqualTo(new Differences(3, 1, 1, 1));
    }

    private static void assertClean(Installation installation, int faults) {
        try (installation) {
            FaultTrial.Outcome outcome = new FaultTrial(installation, new Random(1)).run(faults, line -> {});

            assertThat(outcome.isClean()).as(outcome.toString()).isTrue();
            assertThat(outcome.modelsServed()).isPositive();
        }
    }
}
