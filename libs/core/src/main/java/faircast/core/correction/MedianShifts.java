package faircast.core.correction;

import faircast.core.pending.HorizonBands;
import java.util.BitSet;
import java.util.List;

/**
 * How far the correction moves each series' forecasts up, in widths of their own intervals. Each band of horizons has its
 * own, since a missed trend grows faster with the horizon than an interval does.
 */
public final class MedianShifts {
    private final CentralInterval interval;
    private final HorizonBands bands;
    private final List<double[]> byBand;

    MedianShifts(CentralInterval interval, HorizonBands bands, List<double[]> byBand) {
        this.interval = interval;
        this.bands = bands;
        this.byBand = byBand;
    }

    /** By series. */
    double[] at(int horizon) {
        return byBand.get(bands.nearestTo(horizon));
    }

    /** Sets the other series' shifts to 0, and returns this. */
    MedianShifts onlyFor(BitSet moved) {
        for (double[] shifts : byBand) {
            for (int series = moved.nextClearBit(0); series < shifts.length; series = moved.nextClearBit(series + 1)) {
                shifts[series] = 0;
            }
        }
        return this;
    }

    /** By series. */
    double[] meansOverBands() {
        double[] means = new double[byBand.get(0).length];
        for (double[] shifts : byBand) {
            for (int series = 0; series < means.length; series++) {
                means[series] += shifts[series] / byBand.size();
            }
        }
        return means;
    }

    /**
     * The outcomes as they look to one band's forecasts before those are moved.
     *
     * @param quantiles {@code [series * levelCount + level]}
     */
    public double[] takenFrom(double[] outcomes, int band, float[] quantiles) {
        int count = interval.levels().count();
        double[] shifts = byBand.get(band);
        double[] left = outcomes.clone();
        for (int series = 0; series < Math.min(shifts.length, quantiles.length / count); series++) {
            if (shifts[series] != 0) {
                left[series] -= shifts[series] * interval.width(quantiles, series * count);
            }
        }
        return left;
    }
}
