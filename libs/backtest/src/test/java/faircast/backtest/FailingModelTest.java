package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.backtest.report.ModelRun;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.training.Decision.Verdict;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FailingModelTest {
    private static final Models MODELS = new Models(ShippedModels.MODELS.blended(), new Diverging(), List.of());

    private final List<Forecast> forecasts = new ArrayList<>();

    private static final class Diverging implements ModelType.Trained {
        @Override
        public String name() {
            return "diverging";
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            return new byte[0];
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            return (history, out) -> Arrays.fill(out.at(1), Float.POSITIVE_INFINITY);
        }
    }

    private ModelRun run(String model) {
        Dataset data = Shape.RANDOM_WALK.simulate(1, model);
        return new BacktestRunner(data, MODELS, Progress.SILENT)
                .evaluate(Replays.origins(data, 200, 209), forecasts::add);
    }

    @Test
    void underAutoTheForecastsGoOnWithoutACandidateThatDiverged() {
        assertThat(run("auto").decisions()).isNotEmpty().allMatch(decision -> decision.verdict() == Verdict.DIVERGED);
        assertThat(forecasts).hasSize(100).allMatch(forecast -> forecast.model().equals("auto"));
    }

    @Test
    void aNamedModelThatDivergesFailsTheBacktest() {
        assertThatThrownBy(() -> run("diverging")).hasMessageContaining("diverged");
        assertThat(forecasts).isEmpty();
    }

    @Test
    void aNamedModelWithTooLittleHistoryIsNotStoodInFor() {
        Dataset data = Shape.FIVE_STEPS.simulate(1, "graph");
        assertThatThrownBy(() -> Replays.forecasts(data, Replays.origins(data, 3, 4)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("needs 5 steps of history, and there are 3");
    }
}
