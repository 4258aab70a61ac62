package faircast.fairness;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.scores.StepScores;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Builds panels and scores for tests. Series are named for their group: a0, a1, b0. */
public final class AuditFixtures {
    public static final Levels LEVELS = Levels.of(List.of(0.1, 0.5, 0.9));

    private AuditFixtures() {}

    public static Panel panel(String... more) {
        Settings settings = Settings.of(
                        "name=p",
                        "step=1d",
                        "horizon=4",
                        "quantiles=[0.1, 0.5, 0.9]",
                        "groups.by=kind",
                        "audit.window=4",
                        "audit.every=1")
                .assignAll(more);
        return Panel.of(settings);
    }

    public static List<String> ids(String group, int count) {
        return IntStream.range(0, count).mapToObj(i -> group + i).toList();
    }

    /** Each series' kind is its first letter, and 2,000 people live in it. */
    public static Catalog catalog(List<String> ids) {
        return Catalog.of(ids.stream()
                .map(id -> new Catalog.Entry(id, Map.of("kind", id.substring(0, 1), "people", "2000"), List.of()))
                .toList());
    }

    /** A forecast of 0, with a last value of 0 and an 80% interval of the given half-width. */
    public static Due due(int horizon, List<String> ids, ToDoubleFunction<String> halfWidth) {
        float[] quantiles = new float[3 * ids.size()];
        for (int i = 0; i < ids.size(); i++) {
            quantiles[3 * i + 2] = (float) halfWidth.applyAsDouble(ids.get(i));
            quantiles[3 * i] = -quantiles[3 * i + 2];
        }
        return new Due(horizon, quantiles, new float[ids.size()]);
    }

    public static StepScores scores(
            String shard, long step, List<String> ids, ToDoubleFunction<String> outcome, Due... due) {
        return StepScores.of(
                panel(),
                shard,
                new Outcomes(step, ids, ids.stream().mapToDouble(outcome).toArray(), LEVELS, List.of(due)));
    }

    /** Normal outcomes of a deviation, with intervals of the right width. A deviation of NaN gives no outcome. */
    public static StepScores noisy(String shard, long step, List<String> ids, ToDoubleFunction<String> deviation) {
        return scores(
                shard,
                step,
                ids,
                id -> deviation.applyAsDouble(id) * shock(id, step),
                due(
                        1,
                        ids,
                        id -> Double.isNaN(deviation.applyAsDouble(id)) ? 1 : 1.2816 * deviation.applyAsDouble(id)));
    }

    /** A standard normal value that depends on the series and the step alone. */
    public static double shock(String id, long step) {
        return new SplittableRandom(1_000_003L * id.hashCode() + step).nextGaussian();
    }
}
