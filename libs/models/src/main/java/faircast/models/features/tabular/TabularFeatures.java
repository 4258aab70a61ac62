package faircast.models.features.tabular;

import faircast.core.time.StepSize;
import faircast.models.features.FeatureLayout;
import faircast.models.features.FeatureRows;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of a row: those of {@link OriginFeatures}, which a series' horizons share, and then those of {@link
 * HorizonFeatures}. What is missing is NaN. Saved models are tied to the order. One instance serves one thread.
 */
public final class TabularFeatures {
    private final List<TabularFeature> byColumn;
    private final float[] ofOrigin;
    private final float[] ofHorizon;
    private final FeatureRows<Target> originRows;
    private final FeatureRows<Target> horizonRows;

    public TabularFeatures(TabularSpec spec, StepSize step) {
        List<TabularFeature> first = OriginFeatures.of(spec);
        List<TabularFeature> second = HorizonFeatures.of(spec, step);
        this.byColumn = Stream.concat(first.stream(), second.stream())
                .flatMap(one -> Collections.nCopies(one.feature().width(), one).stream())
                .toList();
        this.ofOrigin = new float[layoutOf(first).width()];
        this.ofHorizon = new float[layoutOf(second).width()];
        this.originRows = FeatureRows.raw(layoutOf(first), ofOrigin);
        this.horizonRows = FeatureRows.raw(layoutOf(second), ofHorizon);
    }

    private static FeatureLayout<Target> layoutOf(List<TabularFeature> features) {
        return new FeatureLayout<>(
                features.stream().map(TabularFeature::feature).toList());
    }

    /** The feature that each column belongs to. */
    public List<TabularFeature> byColumn() {
        return byColumn;
    }

    /** How many columns, the first ones, {@link #writeOrigin} sets. */
    public int originWidth() {
        return ofOrigin.length;
    }

    public void writeOrigin(Target target, float[] row) {
        originRows.write(0, target);
        System.arraycopy(ofOrigin, 0, row, 0, ofOrigin.length);
    }

    /** Sets the other columns. */
    public void writeHorizon(Target target, float[] row) {
        horizonRows.write(0, target);
        System.arraycopy(ofHorizon, 0, row, ofOrigin.length, ofHorizon.length);
    }
}
