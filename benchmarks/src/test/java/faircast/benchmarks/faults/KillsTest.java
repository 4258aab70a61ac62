package faircast.benchmarks.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillsTest {
    @Test
    void killingTheWholeServerLosesDoublesAndChangesNothing(@TempDir Path directory) {
        try (KillTrial trial = new KillTrial(KillTrial.Layout.TOGETHER, directory)) {
            KillTrial.Outcome outcome = trial.run(2, new Random(1), line -> {});
            assertThat(outcome.isClean()).as(outcome.toString()).isTrue();
            assertThat(outcome.modelsServed()).isPositive();
        }
    }

    @Test
    void theComparisonSeesWhatIsLostDoubledOrChanged() {
        Differences found = Differences.between(
                List.of("a1", "b1", "c1"), List.of("b1", "b1", "c2"), text -> text.charAt(0), text -> text);
        assertThat(found).isEqualTo(new Differences(3, 1, 1, 1));
    }
}
