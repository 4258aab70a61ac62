package faircast.benchmarks.alerts;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Simulated forecast errors that are hard on an alert rule, and have the same distribution in every group.
 *
 * <pre>
 * error = size(series) * exp(panel's, group's and series' volatility) * heavy tail * (panel's + group's + own shock)
 * </pre>
 *
 * <p>Sizes are lognormal and fixed. Each volatility is autoregressive, with a time constant of half a window. Shocks
 * are autoregressive too, and 30% of their variance is shared; with the tail they are Student's t with 3 degrees of
 * freedom. The forecaster knows each series' size and nothing else.
 */
final class SimulatedErrors {
    static final String GROUP = "group";

    private static final double SIZE_DEVIATION = 0.5;
    private static final double PANEL_VOLATILITY = 0.2;
    private static final double OWN_VOLATILITY = 0.3;
    private static final double SHOCK_MEMORY = 0.5;
    private static final double SHARED_SHOCK = 0.3;

    /** The default levels' quantiles of Student's t with 3 degrees of freedom. */
    private static final double[] QUANTILES = {-3.482, -1.638, -0.765, 0, 0.765, 1.638, 3.482};

    private final SplittableRandom random;
    private final ErrorRegime regime;
    private final double memory;
    private final List<String> ids = new ArrayList<>();
    private final List<Catalog.Entry> entries = new ArrayList<>();
    private final List<Integer> groupSizes;
    private final double[] sizes;

    /** By series, then by group, then for the panel; each of variance 1. */
    private final double[] volatilities;

    private final double[] shocks;

    private Set<String> struck = Set.of();
    private Fault fault = Fault.DOUBLED;
    private long struckFrom;

    SimulatedErrors(List<Integer> groupSizes, int window, ErrorRegime regime, long seed) {
        this.random = new SplittableRandom(seed);
        this.groupSizes = groupSizes;
        this.regime = regime;
        this.memory = Math.exp(-2.0 / window);
        for (int size : groupSizes) {
            for (int i = 0; i < size; i++) {
                String id = String.format(Locale.ROOT, "s%05d", ids.size());
                ids.add(id);
                entries.add(new Catalog.Entry(id, Map.of(GROUP, nameOf(size)), List.of()));
            }
        }
        sizes = DoubleStream.generate(() -> Math.exp(SIZE_DEVIATION * random.nextGaussian()))
                .limit(ids.size())
                .toArray();
        if (regime.levelled()) {
            level();
        }
        volatilities = DoubleStream.generate(random::nextGaussian)
                .limit(ids.size() + groupSizes.size() + 1L)
                .toArray();
        shocks = DoubleStream.generate(random::nextGaussian)
                .limit(volatilities.length)
                .toArray();
    }

    private void level() {
        int from = 0;
        for (int count : groupSizes) {
            double mean = Arrays.stream(sizes, from, from + count).average().orElseThrow();
            IntStream.range(from, from + count).forEach(series -> sizes[series] /= mean);
            from += count;
        }
    }

    static String nameOf(int groupSize) {
        return "of-" + groupSize;
    }

    Catalog catalog() {
        return Catalog.of(entries);
    }

    /** Gives some series a fault, from a step on. */
    void strike(Set<String> series, Fault newFault, long fromStep) {
        struck = series;
        fault = newFault;
        struckFrom = fromStep;
    }

    Outcomes next(long step) {
        advance(volatilities, memory);
        advance(shocks, SHOCK_MEMORY);
        double[] values = new double[ids.size()];
        float[] issued = new float[ids.size() * QUANTILES.length];
        float[] lastValues = new float[ids.size()];
        int series = 0;
        for (int g = 0; g < groupSizes.size(); g++) {
            for (int end = series + groupSizes.get(g); series < end; series++) {
                boolean isStruck = step >= struckFrom && struck.contains(ids.get(series));
                double scale = sizes[series] * (isStruck ? fault.factor : 1);
                double centre = sizes[series] * regime.centre();
                double median = centre * (isStruck ? 1 - fault.shortfall : 1);
                values[series] = centre + scale * error(series, ids.size() + g);
                lastValues[series] = (float) centre;
                for (int level = 0; level < QUANTILES.length; level++) {
                    issued[series * QUANTILES.length + level] = (float) (median + scale * QUANTILES[level]);
                }
            }
        }
        return new Outcomes(step, ids, values, Levels.DEFAULT, List.of(new Due(1, issued, lastValues)));
    }

    private double error(int series, int group) {
        int panel = shocks.length - 1;
        double volatility = PANEL_VOLATILITY * volatilities[panel]
                + regime.volatility() * volatilities[group]
                + OWN_VOLATILITY * volatilities[series];
        double shock = Math.sqrt(SHARED_SHOCK - regime.shockShare()) * shocks[panel]
                + Math.sqrt(regime.shockShare()) * shocks[group]
                + Math.sqrt(1 - SHARED_SHOCK) * shocks[series];
        return Math.exp(volatility) * tail() * shock;
    }

    private double tail() {
        double normal = random.nextGaussian();
        return Math.sqrt(3 / (normal * normal + 2 * random.nextExponential()));
    }

    private void advance(double[] states, double kept) {
        double fresh = Math.sqrt(1 - kept * kept);
        for (int i = 0; i < states.length; i++) {
            states[i] = kept * states[i] + fresh * random.nextGaussian();
        }
    }
}
