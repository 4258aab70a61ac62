package faircast.models.fairfor;

import faircast.models.torch.Tensor;

/**
 * One shard's relaxed cluster indicator F: the top K singular vectors of H, refreshed every third batch. H is taken as
 * each series' running mean, because one batch has too few frames, and would group the series by noise.
 */
final class ClusterIndicator {
    private static final int REFRESH_BATCHES = 3;
    private static final int MEMORY_FRAMES = 64;

    private final Tensor vectors;
    private final SeriesMeans means;
    private final int groups;
    private int batches;

    ClusterIndicator(int series, NetworkSizes sizes) {
        this.vectors = new Tensor(series, sizes.groups());
        this.means = new SeriesMeans(series, sizes.hidden(), MEMORY_FRAMES);
        this.groups = sizes.groups();
    }

    /** Takes in a batch's H, and returns F as {@code [series, group]}. */
    Tensor update(float[] raw, float[] present) {
        means.add(raw, present);
        if (batches++ % REFRESH_BATCHES == 0) {
            double[][] top = TruncatedSvd.vectors(means.rows(), groups);
            for (int cell = 0; cell < vectors.values().length; cell++) {
                vectors.values()[cell] = (float) top[cell / groups][cell % groups];
            }
        }
        return vectors;
    }
}
