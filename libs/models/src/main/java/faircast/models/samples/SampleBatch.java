package faircast.models.samples;

import faircast.models.torch.Tensor;
import java.util.List;

/** The network's inputs for some samples, each of one series at one origin. {@link Features} fills it. */
public final class SampleBatch {
    public final int size;
    /** {@code [sample, feature]} */
    public final Tensor own;
    /** {@code [sample]}: the row of personal weights. */
    public final Tensor rows;
    /** {@code [sample, cycle, horizon]}: the usual change from the origin. */
    public final Tensor usual;
    /** {@code [sample, neighbour, feature]} */
    public final Tensor neighbours;
    /** {@code [sample, neighbour, feature]}: see {@link Link}. */
    public final Tensor links;
    /** {@code [sample, neighbour, 1]}: 0 for a neighbour that is there, and far below 0 for one that is not. */
    public final Tensor absent;
    /** By sample: the transformed value that the outputs are changes from, and their unit. */
    public final double[] anchors;

    public final double[] units;

    /** {@code [sample]}: 1, or 0 for a sample that only holds the place of a series with no recent value. */
    public final Tensor present;
    /** How many neighbours each sample has room for. */
    final int neighbourCount;

    private final OriginView[] views;
    private final int[] positions;

    private SampleBatch(int size, FeatureSpec spec, int neighbourCount) {
        int slots = Math.max(1, neighbourCount);
        this.neighbourCount = neighbourCount;
        this.present = new Tensor(size);
        this.views = new OriginView[size];
        this.positions = new int[size];
        this.size = size;
        this.own = new Tensor(size, Features.count(spec));
        this.rows = new Tensor(size);
        this.usual = new Tensor(size, Math.max(1, spec.cycles().size()), spec.horizon());
        this.neighbours = new Tensor(size, slots, Features.PER_NEIGHBOUR);
        this.links = new Tensor(size, slots, Link.FEATURES);
        this.absent = new Tensor(size, slots, 1);
        this.anchors = new double[size];
        this.units = new double[size];
    }

    public static SampleBatch withNeighbours(int size, FeatureSpec spec) {
        return new SampleBatch(size, spec, spec.neighbours());
    }

    public static SampleBatch withoutNeighbours(int size, FeatureSpec spec) {
        return new SampleBatch(size, spec, 0);
    }

    void seat(int sample, OriginView view, int position) {
        views[sample] = view;
        positions[sample] = position;
    }

    public OriginView view(int sample) {
        return views[sample];
    }

    /** The sample's series' position in its shard. */
    public int position(int sample) {
        return positions[sample];
    }

    /** Empty for a place beyond the shard's series. */
    public String id(int sample) {
        List<String> ids = views[sample].staticFeatures.ids();
        return positions[sample] < ids.size() ? ids.get(positions[sample]) : "";
    }
}
