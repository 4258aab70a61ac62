package faircast.models.batches;

import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureLayout;
import faircast.models.features.FeatureLayout.Span;
import faircast.models.features.FeatureRows;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Features;
import faircast.models.features.Neighbour;
import faircast.models.features.NeighbourFeatures;
import faircast.models.features.OriginView;
import faircast.models.features.Sample;
import faircast.models.features.StaticFeatures;
import faircast.models.torch.Tensor;
import java.util.stream.Stream;

/** A network's inputs for some samples, each of one series at one origin. A batch is filled again and again. */
public final class SampleBatch {
    /** Added to an attention score, this leaves a neighbour next to no weight after a softmax. */
    public static final float MASKED = -30;

    public final int size;
    public final FeatureLayout<Sample> layout;

    /** {@code [sample, column]}, as {@link #layout} has them. */
    public final Tensor features;
    /**
     * {@code [sample, feature, horizon]}: a copy of the {@link Kind#PER_HORIZON} features, without training's noise.
     */
    public final Tensor perHorizon;
    /** {@code [sample]}: the series' row in a table of embeddings. */
    public final Tensor embeddingRows;
    /** {@code [sample]}: 1, or 0 for a sample that only holds the place of a series with no recent value. */
    public final Tensor present;
    /** {@code [sample, slot, column]}: see {@link NeighbourFeatures#of}. */
    public final Tensor neighbours;
    /** {@code [sample, slot, column]}: see {@link NeighbourFeatures#LINK}. */
    public final Tensor links;
    /** {@code [sample, slot, 1]}: 0 for a neighbour that has a value, and otherwise {@link #MASKED}. */
    public final Tensor neighbourMask;

    private final int slots;
    private final Sample[] samples;
    private final Span[] perHorizonSpans;
    private final FeatureRows<Sample> featureRows;
    private final FeatureRows<Neighbour> neighbourRows;

    private SampleBatch(int size, FeatureSpec spec, int slots) {
        FeatureLayout<Neighbour> neighbourLayout = NeighbourFeatures.of(spec);
        this.size = size;
        this.slots = slots;
        this.layout = Features.of(spec);
        this.samples = Stream.generate(Sample::new).limit(size).toArray(Sample[]::new);
        this.perHorizonSpans = layout.spans(Kind.PER_HORIZON).toArray(Span[]::new);
        this.features = new Tensor(size, layout.width());
        this.perHorizon = new Tensor(size, Math.max(1, perHorizonSpans.length), spec.horizon());
        this.embeddingRows = new Tensor(size);
        this.present = new Tensor(size);
        this.neighbours = new Tensor(size, Math.max(1, slots), neighbourLayout.width());
        this.links = new Tensor(size, Math.max(1, slots), NeighbourFeatures.LINK.width());
        this.neighbourMask = new Tensor(size, Math.max(1, slots), 1);
        this.featureRows = new FeatureRows<>(layout, features.values());
        this.neighbourRows = new FeatureRows<>(neighbourLayout, neighbours.values());
    }

    public static SampleBatch withNeighbours(int size, FeatureSpec spec) {
        return new SampleBatch(size, spec, spec.neighbours());
    }

    public static SampleBatch withoutNeighbours(int size, FeatureSpec spec) {
        return new SampleBatch(size, spec, 0);
    }

    /** Fills one sample from a series. If the series has no recent value, its features are zeros. */
    public void fill(int index, OriginView view, int series) {
        Sample sample = samples[index];
        if (!sample.moveTo(view, series)) {
            present.values()[index] = 0;
            embeddingRows.values()[index] = StaticFeatures.UNSEEN_ROW;
            featureRows.clear(index);
            return;
        }
        present.values()[index] = 1;
        embeddingRows.values()[index] = sample.staticFeatures().embeddingRow();
        featureRows.write(index, sample);
        copyPerHorizon(index);
        if (slots > 0) {
            fillNeighbours(index, sample);
        }
    }

    private void copyPerHorizon(int index) {
        for (int feature = 0; feature < perHorizonSpans.length; feature++) {
            Span span = perHorizonSpans[feature];
            int from = index * layout.width() + span.from();
            int to = (index * perHorizonSpans.length + feature) * span.width();
            System.arraycopy(features.values(), from, perHorizon.values(), to, span.width());
        }
    }

    private void fillNeighbours(int index, Sample sample) {
        float[] linkRows = sample.view().links().rows().get(sample.series());
        System.arraycopy(linkRows, 0, links.values(), index * linkRows.length, linkRows.length);
        Neighbour neighbour = sample.neighbour();
        for (int slot = 0; slot < slots; slot++) {
            int row = index * slots + slot;
            if (neighbour.moveTo(slot)) {
                neighbourMask.values()[row] = 0;
                neighbourRows.write(row, neighbour);
            } else {
                neighbourMask.values()[row] = MASKED;
                neighbourRows.clear(row);
            }
        }
    }

    /** The series and origin that a sample was last filled from. */
    public Sample sample(int index) {
        return samples[index];
    }

    public boolean isPresent(int index) {
        return present.values()[index] > 0;
    }

    /** One cell of {@link #features}. */
    public float feature(int index, int column) {
        return features.values()[index * layout.width() + column];
    }
}
