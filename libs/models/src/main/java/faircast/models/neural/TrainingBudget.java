package faircast.models.neural;

import faircast.core.history.History;
import java.util.List;

/** A model's default length of training: enough batches to draw each value {@code epochs} times, within limits. */
public record TrainingBudget(double epochs, int maxBatches, int maxBatchSize) {
    private static final int MIN_BATCHES = 300;
    private static final int MIN_BATCH_SIZE = 64;

    /** The panel's {@code training.budget} overrides it. */
    public int batches(List<History> shards) {
        int byEpochs = (int) Math.max(MIN_BATCHES, Math.min(maxBatches, sampleCount(shards) / maxBatchSize));
        return shards.get(0).panel().training().budget().orElse(byEpochs);
    }

    /** A small panel gets small batches, and so fewer draws of each value, to limit overfitting. */
    public int batchSize(List<History> shards) {
        return (int) Math.max(MIN_BATCH_SIZE, Math.min(maxBatchSize, sampleCount(shards) / MIN_BATCHES));
    }

    private double sampleCount(List<History> shards) {
        return epochs
                * shards.stream()
                        .mapToLong(shard -> (long) shard.length() * shard.seriesCount())
                        .sum();
    }
}
