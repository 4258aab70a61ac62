package faircast.models.samples;

import faircast.models.calendar.Cycle;
import faircast.models.samples.StaticFeatures.SeriesFeatures;
import faircast.models.samples.TransformedHistory.SeasonalMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Describes one series at one origin to the network. Values are given as changes from the series' newest, in its unit.
 * What is missing is 0, beside a number that says so.
 */
public final class Features {
    public static final int PER_NEIGHBOUR = 9;
    public static final float ABSENT = -30;

    private static final double MAX_MAGNITUDE = 12;
    private static final int PER_CYCLE = 9;
    private static final int PER_COVARIATE = 4;

    private final FeatureSpec spec;
    private final SampleBatch batch;
    private float[] into;
    private int at;

    public Features(FeatureSpec spec, SampleBatch batch) {
        this.spec = spec;
        this.batch = batch;
        this.into = batch.own.values();
    }

    public static int count(FeatureSpec spec) {
        ExogenousInputs side = spec.exogenous();
        return ownCount(spec)
                + spec.cycles().size() * (PER_CYCLE + spec.horizon())
                + CalendarFeatures.features(spec.cycles(), 0).length
                + (1 + side.categories().size()) * PoolSummary.FEATURES
                + side.attributes().size()
                + covariateCount(spec);
    }

    /** How many of the features, the first ones, describe the series' own recent values. Its context follows. */
    static int ownCount(FeatureSpec spec) {
        return spec.lags() + 3;
    }

    /** How many, the last ones, describe its covariates. */
    static int covariateCount(FeatureSpec spec) {
        return spec.exogenous().covariates().size() * PER_COVARIATE;
    }

    /** Some features that belong together, and where they start among a sample's. */
    public record Span(String name, int from, int width) {}

    /** The features that sum up a series and its surroundings at the origin, and do not run over time. */
    public static List<Span> summaries(FeatureSpec spec) {
        ExogenousInputs side = spec.exogenous();
        List<Span> spans = new ArrayList<>(
                List.of(new Span("level", 0, 1), new Span("movement", spec.lags(), ownCount(spec) - spec.lags())));
        int at = ownCount(spec);
        for (Cycle cycle : spec.cycles()) {
            spans.add(new Span("cycle of " + cycle.steps() + " steps", at, PER_CYCLE));
            at += PER_CYCLE + spec.horizon();
        }
        at += CalendarFeatures.features(spec.cycles(), 0).length;
        spans.add(new Span("declared neighbours", at, PoolSummary.FEATURES));
        at += PoolSummary.FEATURES;
        for (String category : side.categories()) {
            spans.add(new Span("others of its " + category, at, PoolSummary.FEATURES));
            at += PoolSummary.FEATURES;
        }
        for (ScaledInput attribute : side.attributes()) {
            spans.add(new Span(attribute.name(), at++, 1));
        }
        return spans;
    }

    static double limited(double value) {
        return value > MAX_MAGNITUDE ? MAX_MAGNITUDE : (value < -MAX_MAGNITUDE ? -MAX_MAGNITUDE : value);
    }

    /** Fills one sample; with zeros, if the series has no recent value. */
    public void describe(int sample, OriginView view, int series) {
        boolean present = view.has(series);
        batch.seat(sample, view, series);
        batch.present.values()[sample] = present ? 1 : 0;
        if (present) {
            fill(sample, view, series);
        } else {
            start(batch.own.values(), sample);
            Arrays.fill(into, at, at + into.length / batch.size, 0);
            batch.rows.values()[sample] = StaticFeatures.UNSEEN_ROW;
        }
    }

    private void fill(int sample, OriginView view, int series) {
        SeriesFeatures seat = view.staticFeatures.series().get(series);
        Scale scale = view.scale(series);
        double anchor = view.recent[view.age(series)][series];
        batch.anchors[sample] = anchor;
        batch.units[sample] = scale.unit();
        batch.rows.values()[sample] = seat.embeddingRow();
        start(batch.own.values(), sample);
        put((anchor - scale.centre()) / scale.spread());
        recent(view, series, anchor, scale.unit());
        for (int cycle = 0; cycle < spec.cycles().size(); cycle++) {
            usual(sample, view, cycle, series);
        }
        for (double value : view.calendar) {
            put(value);
        }
        pools(view, series, seat);
        for (double value : seat.attributes()) {
            put(value);
        }
        for (int covariate = 0; covariate < view.covariates.length; covariate++) {
            covariate(spec.exogenous().covariates().get(covariate), view.covariates[covariate], series);
        }
        if (batch.neighbourCount > 0) {
            neighbours(sample, view, seat, (anchor - scale.centre()) / scale.spread());
        }
    }

    private void recent(OriginView view, int series, double anchor, double unit) {
        double newer = anchor;
        double movement = 0;
        int missing = 0;
        for (int lag = 1; lag < spec.lags(); lag++) {
            double value = view.recent[lag][series];
            if (Double.isNaN(value)) {
                missing++;
            } else {
                movement += Math.abs(value - newer);
                newer = value;
            }
            put((newer - anchor) / unit);
        }
        put(2 * Math.sqrt(movement / unit / Math.max(1, spec.lags() - 1 - missing)) - 1);
        put((double) missing / spec.lags());
        put(Math.sqrt(view.age(series)));
    }

    private void usual(int sample, OriginView view, int cycle, int series) {
        SeasonalMean[] ahead = view.ahead[cycle];
        double unit = batch.units[sample];
        double now = ahead[0].mean()[series];
        put(Double.isNaN(now) ? 0 : 1);
        put((now - batch.anchors[sample]) / unit);
        for (SeasonalMean behind : view.behind[cycle]) {
            put((behind.mean()[series] - now) / unit);
        }
        put(ahead[0].spread()[series] / unit);
        put(ahead[spec.unitLag()].spread()[series] / unit);
        put(ahead[spec.horizon()].spread()[series] / unit);
        int first = (sample * spec.cycles().size() + cycle) * spec.horizon();
        for (int horizon = 1; horizon <= spec.horizon(); horizon++) {
            put((ahead[horizon].mean()[series] - now) / unit);
            batch.usual.values()[first + horizon - 1] = into[at - 1];
        }
    }

    private void pools(OriginView view, int series, SeriesFeatures seat) {
        Transform transform = spec.transform();
        double own = transform.isLog() ? PoolSummary.perCapita(new int[] {series}, view, transform) : 0;
        pool(PoolSummary.describe(seat.declared(), view, transform), own);
        for (int pool : seat.pools()) {
            if (view.pools[pool] == null) {
                view.pools[pool] =
                        PoolSummary.describe(view.staticFeatures.pools().get(pool), view, transform);
            }
            pool(view.pools[pool], own);
        }
    }

    private void pool(float[] features, double ownPerHead) {
        for (int i = 0; i < features.length - 1; i++) {
            put(2 * features[i]);
        }
        put(features[features.length - 1] - ownPerHead);
    }

    /** The mean of the newer half of the lags, its change from the older half, and the newest value beside it. */
    private void covariate(ScaledInput input, double[][] lags, int series) {
        double newer = mean(input, lags, series, 0, lags.length / 2);
        put(Double.isNaN(newer) ? 0 : 1);
        put(newer);
        put(newer - mean(input, lags, series, lags.length / 2, lags.length));
        put(input.standardised(lags[0][series]) - newer);
    }

    private static double mean(ScaledInput input, double[][] lags, int series, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int lag = from; lag < to; lag++) {
            if (!Double.isNaN(lags[lag][series])) {
                sum += input.standardised(lags[lag][series]);
                count++;
            }
        }
        return sum / count;
    }

    private void neighbours(int sample, OriginView view, SeriesFeatures seat, double ownLevel) {
        int slots = spec.neighbours();
        System.arraycopy(seat.links(), 0, batch.links.values(), sample * seat.links().length, seat.links().length);
        start(batch.neighbours.values(), sample);
        for (int slot = 0; slot < slots; slot++) {
            int other = slot < seat.neighbours().length ? seat.neighbours()[slot] : -1;
            boolean present = other >= 0 && !Double.isNaN(view.recent[0][other]);
            batch.absent.values()[sample * slots + slot] = present ? 0 : ABSENT;
            if (present) {
                neighbour(view, other, ownLevel);
            } else {
                Arrays.fill(into, at, at + PER_NEIGHBOUR, 0);
                at += PER_NEIGHBOUR;
            }
        }
    }

    private void neighbour(OriginView view, int other, double ownLevel) {
        Scale scale = view.scale(other);
        double value = view.recent[0][other];
        double perUnit = 1 / scale.unit();
        put(1);
        put((value - scale.centre()) / scale.spread() - ownLevel);
        for (int lag : view.keyLags) {
            put((value - view.recent[lag][other]) * perUnit);
        }
        boolean cyclic = view.ahead.length > 0;
        double usual = cyclic ? view.ahead[0][0].mean()[other] : Double.NaN;
        put((value - usual) * perUnit);
        put(cyclic ? (view.ahead[0][spec.unitLag()].mean()[other] - usual) * perUnit : 0);
        put(Math.abs(value - view.recent[1][other]) * perUnit);
    }

    private void start(float[] array, int sample) {
        into = array;
        at = sample * (array.length / batch.size);
    }

    private void put(double value) {
        into[at++] = Double.isNaN(value) ? 0 : (float) limited(value);
    }
}
