package faircast.models.features;

import faircast.models.features.TransformedHistory.SeasonalMean;

/** One neighbour of a sample's series, at the sample's origin. Like {@link Sample}, it is a cursor. */
public final class Neighbour {
    private final Sample sample;
    private int series;
    private double value;
    private double perUnit;
    private double levelGap;

    Neighbour(Sample sample) {
        this.sample = sample;
    }

    /**
     * Points at the series at the far end of one of the sample's links.
     *
     * @param slot the link's place among the series' links
     * @return false if there is no such link, or its series is not in the shard or has no value at the origin
     */
    public boolean moveTo(int slot) {
        OriginView view = sample.view();
        int[] neighbours = view.links().neighbours().get(sample.series());
        int other = slot < neighbours.length ? neighbours[slot] : -1;
        if (other < 0 || Double.isNaN(view.recent[0][other])) {
            return false;
        }
        Scale scale = view.scale(other);
        series = other;
        value = view.recent[0][other];
        perUnit = 1 / scale.unit();
        levelGap = scale.standardised(value) - sample.level();
        return true;
    }

    /** How far its standardised level is above the sample's. */
    double levelGap() {
        return levelGap;
    }

    /** In its own unit, as are the differences below. */
    double changeSince(int lag) {
        return (value - sample.view().recent[lag][series]) * perUnit;
    }

    /** How far it is above its seasonal mean in the shortest cycle; NaN if it has none. */
    double seasonalResidual() {
        return (value - seasonalMean(0)) * perUnit;
    }

    /** How that seasonal mean changes from the origin to a horizon. */
    double seasonalChange(int horizon) {
        return (seasonalMean(horizon) - seasonalMean(0)) * perUnit;
    }

    private double seasonalMean(int horizon) {
        SeasonalMean[][] ahead = sample.view().seasonalAhead;
        return ahead.length == 0 ? Double.NaN : ahead[0][horizon].mean()[series];
    }
}
