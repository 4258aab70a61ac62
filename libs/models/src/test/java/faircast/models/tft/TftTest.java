package faircast.models.tft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Learned.Importance;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.Simulated;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TftTest {
    private static final Tft TFT = new Tft();

    @Test
    void theAttentionMaskHidesTheFuture() {
        Parameters parameters = new Parameters();
        InterpretableAttention attention = new InterpretableAttention(parameters, new TftSettings(4, 2, 1, 2), 2, 3);
        parameters.initialise(new SplittableRandom(1));
        float[] plain = attend(attention, -1);
        for (int changed = 0; changed < 5; changed++) {
            float[] after = attend(attention, changed);
            for (int ahead = 0; ahead < 3; ahead++) {
                assertThat(Arrays.equals(plain, 4 * ahead, 4 * ahead + 4, after, 4 * ahead, 4 * ahead + 4))
                        .as("decoder position %d is blind to position %d", ahead, changed)
                        .isEqualTo(changed > 2 + ahead);
            }
        }
    }

    private static float[] attend(InterpretableAttention attention, int changed) {
        Tensor inputs = new Tensor(1, 5, 4);
        Random random = new Random(1);
        for (int cell = 0; cell < 20; cell++) {
            inputs.values()[cell] = random.nextFloat() + (cell / 4 == changed ? 1 : 0);
        }
        try (ForwardPass pass = ForwardPass.forInference()) {
            NDArray all = pass.of(inputs);
            return attention.apply(pass, all.get(":, 2:"), all).toFloatArray();
        }
    }

    /** Every tenth series never has the covariate; elsewhere it has gaps and outliers. */
    @Test
    void usesACovariateWithGapsAndOutliersAndRanksItAboveNoise() {
        Panel panel = Simulated.panel("horizon=1", "tft.lags=2", "covariates=[sign, noise]", "training.budget=200");
        List<String> ids = Simulated.ids(200);
        Random random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        double[] signs = new double[ids.size()];
        for (int step = 0; step < 30; step++) {
            double[] values = signs;
            signs = random.doubles(ids.size(), -1, 1).toArray();
            double[] seen = signs.clone();
            for (int series = 0; series < seen.length; series++) {
                int flaw = step == 29 ? -1 : random.nextInt(25);
                seen[series] = series % 10 == 0 || flaw == 0 ? Double.NaN : flaw == 1 ? 1e9 : seen[series];
            }
            frames.add(new Frame(
                    step,
                    ids,
                    values,
                    Map.of("sign", seen, "noise", random.doubles(ids.size()).toArray())));
        }
        History history = KeptHistory.of(panel, Catalog.EMPTY, frames);
        byte[] weights = TFT.fit(List.of(history), 0, Progress.SILENT);
        Quantiles quantiles = Simulated.forecast(TFT.load(panel, weights), history);
        double[] next = signs;
        Map<Boolean, Double> errors = IntStream.range(0, ids.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        series -> series % 10 == 0,
                        Collectors.averagingDouble(series -> Math.abs(quantiles.get(1, series, 3) - next[series]))));
        assertThat(errors.get(false)).isLessThan(0.15);
        assertThat(errors.get(true)).isLessThan(0.7);
        Map<String, Double> past = TFT.learned(weights).importances().stream()
                .filter(one -> one.kind().equals("past"))
                .collect(Collectors.toMap(Importance::input, Importance::weight));
        assertThat(past.get("sign")).isGreaterThan(2 * past.getOrDefault("noise", 1.0));
        assertThat(past.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(1, within(1e-4));
    }

    /** Thirty cases a day, reported as totals. Now and then a total gains a backlog of 600, or is cut by as much. */
    @Test
    void aBacklogOrAFallingTotalDoesNotWreckTheForecast() {
        int steps = 120;
        History history = Simulated.history(
                Simulated.panel(
                        "step=1d",
                        "horizon=17",
                        "values.cumulative=true",
                        "values.min=0",
                        "values.smooth=7",
                        "training.budget=200"),
                Catalog.EMPTY,
                Simulated.ids(100),
                steps,
                (series, step, total, random) -> {
                    int event = series < 2 ? (step == steps - 2 ? series : -1) : random.nextInt(60);
                    return total + 30 + 5 * random.nextGaussian() + (event == 0 ? 600 : event == 1 ? -600 : 0);
                });
        assertThat(history.values(steps)[0]).isGreaterThan(100);
        Quantiles quantiles =
                Simulated.forecast(TFT.load(history.panel(), TFT.fit(List.of(history), 0, Progress.SILENT)), history);
        for (int series = 0; series < 2; series++) {
            assertThat((double) quantiles.get(14, series, 3)).isBetween(24.0, 38.0);
        }
    }

    @Test
    void headsMustShareTheHiddenSize() {
        assertThatThrownBy(() -> TFT.check(Simulated.panel("tft.heads=3")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("tft.heads", "16");
    }
}
