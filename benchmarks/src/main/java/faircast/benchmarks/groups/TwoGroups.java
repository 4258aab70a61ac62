package faircast.benchmarks.groups;

import faircast.core.engine.Due;
import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A simulated daily panel of a majority and a minority, each of whose series is
 *
 * <pre>
 * value = random walk with drift + weekly pattern + noise
 * </pre>
 */
record TwoGroups(Behaviour majority, Behaviour minority, long seed) {
    private static final int MAJORITY = 150;
    private static final int MINORITY = 30;
    private static final int STEPS = 400;
    private static final int UNSCORED_STEPS = 200;

    /** Each is a size: the deviation of the walk's steps, its drift a step, the pattern's amplitude, and the noise's deviation. */
    record Behaviour(double walk, double drift, double pattern, double noise) {}

    /** The mean pinball loss of each, over horizons 1 to 4 and the later half of the steps. */
    record Losses(double majority, double minority) {}

    /** Runs an engine through the panel. The data is the same whatever the settings. */
    Losses lossesWith(String... settings) {
        Panel panel = Panel.of(Settings.of("name=two-groups", "step=1d", "horizon=4", "groups.by=group")
                .assignAll(settings));
        List<String> ids = IntStream.range(0, MAJORITY + MINORITY)
                .mapToObj(series -> String.format(Locale.ROOT, "s%03d", series))
                .toList();
        Catalog catalog = Catalog.of(IntStream.range(0, ids.size())
                .mapToObj(series -> new Catalog.Entry(
                        ids.get(series), Map.of("group", series < MAJORITY ? "majority" : "minority"), List.of()))
                .toList());
        SplittableRandom random = new SplittableRandom(seed);
        double[] walks = new double[ids.size()];
        double[] sums = new double[2];
        try (Engine engine = Engine.start(panel, catalog, ShippedModels.MODELS)) {
            for (int step = 0; step < STEPS; step++) {
                Outcomes outcomes = engine.step(new Frame(step, ids, next(step, walks, random)))
                        .outcomes();
                if (step >= UNSCORED_STEPS) {
                    outcomes.due().forEach(due -> addLosses(due, outcomes, catalog, sums));
                }
            }
        }
        double scores = (double) (STEPS - UNSCORED_STEPS)
                * panel.horizon()
                * panel.levels().count();
        return new Losses(sums[0] / MAJORITY / scores, sums[1] / MINORITY / scores);
    }

    private double[] next(int step, double[] walks, SplittableRandom random) {
        double[] values = new double[walks.length];
        for (int series = 0; series < values.length; series++) {
            Behaviour own = series < MAJORITY ? majority : minority;
            walks[series] += own.drift + own.walk * random.nextGaussian();
            values[series] = 500
                    + walks[series]
                    + own.pattern * Math.sin(2 * Math.PI * (step + series) / 7)
                    + own.noise * random.nextGaussian();
        }
        return values;
    }

    private static void addLosses(Due due, Outcomes outcomes, Catalog catalog, double[] sums) {
        for (int series = 0; series < outcomes.values().length; series++) {
            String group = catalog.text(outcomes.series().get(series), "group").orElseThrow();
            sums[group.equals("majority") ? 0 : 1] += outcomes.levels()
                    .pinballLoss(
                            due.quantiles(), series * outcomes.levels().count(), (float) outcomes.values()[series]);
        }
    }
}
