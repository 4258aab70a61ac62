package faircast.benchmarks.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptRunsTest {
    @Test
    void aSecondStartMeasuresOnlyWhatTheFirstDidNot(@TempDir Path folder) {
        List<String> measured = new ArrayList<>();
        Function<String, Figures> trial = assignments -> {
            measured.add(assignments);
            return new Figures(Map.of("white loss", measured.size() / 3.0, "ANOVA F", Double.NaN));
        };
        Figures first = new KeptRuns(folder, trial).apply("model=tft training.seed=0");

        KeptRuns restarted = new KeptRuns(folder, trial);

        assertThat(restarted.apply("model=tft training.seed=0")).isEqualTo(first);
        assertThat(restarted.apply("model=tft training.seed=1").get("white loss"))
                .isEqualTo(2 / 3.0);
        assertThat(measured).containsExactly("model=tft training.seed=0", "model=tft training.seed=1");
    }
}
