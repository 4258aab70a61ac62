package faircast.models.features;

import java.util.BitSet;
import java.util.List;
import java.util.function.LongFunction;

/** Each series' {@link Scale}, from the steps that lead up to one origin and from no later one. */
final class TrailingScales {
    /** With fewer changes than this, a unit is too rough to train on. */
    private static final int MIN_CHANGES = 3;

    private final float[] centres;
    private final float[] spreads;
    private final float[] units;
    private final BitSet settled = new BitSet();

    private TrailingScales(int seriesCount) {
        this.centres = new float[seriesCount];
        this.spreads = new float[seriesCount];
        this.units = new float[seriesCount];
    }

    /** @param rows gives a step's transformed values */
    static TrailingScales measure(SampledSteps steps, LongFunction<double[]> rows, int unitLag) {
        int seriesCount = rows.apply(steps.newest()).length;
        Means values = new Means(seriesCount);
        Means changes = new Means(seriesCount);
        for (int index = 0; index < steps.count(); index++) {
            values.add(rows.apply(steps.at(index)));
            changes.addDistances(rows.apply(steps.at(index)), rows.apply(steps.at(index) - unitLag));
        }
        double[] centres = values.means();
        Means deviations = new Means(seriesCount);
        for (int index = 0; index < steps.count(); index++) {
            deviations.addDistances(rows.apply(steps.at(index)), centres);
        }
        TrailingScales scales = new TrailingScales(seriesCount);
        for (int series = 0; series < seriesCount; series++) {
            double spread = deviations.mean(series);
            scales.centres[series] = (float) centres[series];
            scales.spreads[series] = (float) spread;
            scales.units[series] = (float) (changes.count(series) == 0 ? spread : changes.mean(series));
            scales.settled.set(series, changes.count(series) >= MIN_CHANGES && changes.mean(series) > 0);
        }
        return scales;
    }

    /** Whether a series has moved often enough for its scale to be trusted. */
    boolean isSettled(int series) {
        return settled.get(series);
    }

    Scale of(int series) {
        return new Scale(centres[series], spreads[series], units[series]);
    }

    /** Those of the series that are settled. */
    List<Scale> settled() {
        return settled.stream().mapToObj(this::of).toList();
    }
}
