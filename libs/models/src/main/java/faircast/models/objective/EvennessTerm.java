package faircast.models.objective;

import faircast.core.panel.Training.Evenness;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives a series more weight the larger its running mean loss L is against the batch's mean M.
 *
 * <pre>
 * weight = (1 + worst, if L is in the top fifth) * (1 + 2 * variance * (L - M) / M)
 * </pre>
 *
 * <p>The second factor is the gradient of a penalty of {@code variance * Var(L) / M}. It is kept above 0, so that the
 * network never gains by making a well-served series worse.
 */
final class EvennessTerm implements LossTerm {
    private static final int MEMORY_CELLS = 10_000;
    private static final double WORST_SHARE = 0.2;
    private static final double MIN_WEIGHT = 0.05;
    private static final double MAX_WEIGHT = 20;

    private final Evenness settings;
    private final Map<String, RunningMean> meanLosses = new HashMap<>();

    private static final class RunningMean {
        private double mean = Double.NaN;
        private int count;

        void add(double loss) {
            count = Math.min(MEMORY_CELLS, count + 1);
            mean = count == 1 ? loss : mean + (loss - mean) / count;
        }
    }

    EvennessTerm(Evenness settings) {
        this.settings = settings;
    }

    @Override
    public void apply(BatchErrors errors) {
        // Weights come from earlier batches alone, or large outcomes would weigh more and bias the quantiles.
        RunningMean[] own = Arrays.stream(errors.series)
                .map(series -> meanLosses.computeIfAbsent(series.id(), unused -> new RunningMean()))
                .toArray(RunningMean[]::new);
        double[] losses =
                Arrays.stream(own).mapToDouble(running -> running.mean).toArray();
        double[] sorted =
                Arrays.stream(losses).filter(Double::isFinite).sorted().toArray();
        double mean = Arrays.stream(sorted).average().orElse(0);
        for (int sample = 0; sample < own.length && mean > 0; sample++) {
            if (Double.isFinite(losses[sample])) {
                boolean worst = losses[sample] >= sorted[(int) (sorted.length * (1 - WORST_SHARE))];
                double varianceWeight = 1 + 2 * settings.variance() * (losses[sample] - mean) / mean;
                errors.weigh(
                        sample,
                        (worst ? 1 + settings.worst() : 1)
                                * Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, varianceWeight)));
            }
        }
        for (int cell = 0; cell < errors.cells(); cell++) {
            if (Double.isFinite(errors.losses[cell])) {
                own[cell / errors.horizon].add(errors.losses[cell]);
            }
        }
    }
}
