package faircast.models.features;

import java.util.SplittableRandom;

/** A shard at one past origin, with the values that followed it. */
public final class TrainingWindow {
    /** Targets are clipped to this many units, so that one wild value cannot dominate a loss. */
    private static final double MAX_TARGET = 50;

    private final OriginView view;
    /** {@code [horizon - 1][series]}: transformed values. */
    private final double[][] following;

    private final WeightedChoice series;

    TrainingWindow(OriginView view, double[][] following, WeightedChoice series) {
        this.view = view;
        this.following = following;
        this.series = series;
    }

    public OriginView view() {
        return view;
    }

    /** The position of a series that has a recent value and at least one target. */
    public int drawSeries(SplittableRandom random) {
        return series.draw(random);
    }

    /** The probability that {@link #drawSeries} gives this position. */
    public float probability(int position) {
        return series.probability(position);
    }

    /**
     * What a model should forecast for a sample of this window's view.
     *
     * @param horizon from 1
     * @return the {@linkplain Sample change from the sample's anchor}; NaN if the value is missing
     */
    public double target(Sample sample, int horizon) {
        double change = sample.changeTo(following[horizon - 1][sample.series()]);
        return Math.max(-MAX_TARGET, Math.min(MAX_TARGET, change));
    }
}
