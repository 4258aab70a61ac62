package faircast.models.features;

import faircast.models.features.StaticFeatures.SeriesFeatures;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One series at one origin. It is a cursor, moved from series to series, so that filling a batch allocates nothing.
 *
 * <p>A model sees values, and forecasts them, as changes from the anchor: the series' newest transformed value.
 *
 * <pre>
 * change = (transformed value - anchor) / unit
 * </pre>
 */
public final class Sample {
    private final PoolSummary declaredNeighbours = new PoolSummary();
    private final Neighbour neighbour = new Neighbour(this);
    private final int[] poolOfOne = new int[1];
    private @Nullable OriginView view;
    private @Nullable SeriesFeatures staticFeatures;
    private int series;
    private double anchor;
    private double unit;
    private double level;
    private double logPerCapita;

    /**
     * Points at a series, by its position in the shard.
     *
     * @return whether the series has a recent value; if not, only {@link #view}, {@link #series} and {@link #id} hold
     */
    public boolean moveTo(OriginView view, int series) {
        this.view = view;
        this.series = series;
        if (!view.has(series)) {
            return false;
        }
        Scale scale = view.scale(series);
        staticFeatures = view.staticFeatures().series().get(series);
        anchor = view.recent[view.age(series)][series];
        unit = scale.unit();
        level = scale.standardised(anchor);
        poolOfOne[0] = series;
        logPerCapita = PoolSummary.logPerCapita(poolOfOne, view);
        return true;
    }

    public OriginView view() {
        return Objects.requireNonNull(view, "the sample has not been moved to a series");
    }

    /** The series' position in its shard. */
    public int series() {
        return series;
    }

    /** Empty for a position beyond the shard's series, which only pads a batch. */
    public String id() {
        List<String> ids = view().staticFeatures().ids();
        return series < ids.size() ? ids.get(series) : "";
    }

    public SeriesFeatures staticFeatures() {
        return Objects.requireNonNull(staticFeatures, "the sample has not been moved to a series with a value");
    }

    /** A cursor over this series' neighbours. */
    public Neighbour neighbour() {
        return neighbour;
    }

    /** Turns a forecast change back into a value in the data's own units. */
    public double valueAfter(double change) {
        return view().spec().transform().inverse(anchor + unit * change);
    }

    double changeTo(double transformed) {
        return (transformed - anchor) / unit;
    }

    double anchor() {
        return anchor;
    }

    double unit() {
        return unit;
    }

    /** The anchor, standardised by the series' scale. */
    double level() {
        return level;
    }

    /** See {@link PoolSummary#logPerCapita}. */
    double logPerCapita() {
        return logPerCapita;
    }

    /** The result holds until the next call. */
    PoolSummary summariseDeclaredNeighbours() {
        return declaredNeighbours.measure(staticFeatures().declared(), view());
    }
}
