package faircast.auditor;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.scores.StepScores;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A panel of two groups in two shards, whose errors the test decides. */
final class AuditorFixtures {
    static final List<String> SHARDS = List.of("east", "west");

    private AuditorFixtures() {}

    static Panel panel(String... more) {
        Settings settings = Settings.of(
                        "name=p",
                        "step=1d",
                        "horizon=1",
                        "quantiles=[0.1, 0.5, 0.9]",
                        "groups.by=side",
                        "shards=side",
                        "audit.window=4",
                        "audit.every=2",
                        "alerts.coverage-parity.enabled=false")
                .assignAll(more);
        return Panel.of(settings);
    }

    static Catalog catalog(int seriesInShard) {
        return Catalog.of(SHARDS.stream()
                .flatMap(shard -> ids(shard, seriesInShard).stream()
                        .map(id -> new Catalog.Entry(id, Map.of("side", shard), List.of())))
                .toList());
    }

    /** Scores of forecasts of zero, with outcomes of about the given size. */
    static StepScores scores(String shard, int seriesInShard, long step, double error) {
        double[] values = new Random(31 * step + shard.hashCode())
                .doubles(seriesInShard, 0.9 * error, 1.1 * error)
                .toArray();
        Due due = new Due(1, new float[3 * seriesInShard], new float[seriesInShard]);
        return StepScores.of(
                panel(), shard, new Outcomes(step, ids(shard, seriesInShard), values, panel().levels(), List.of(due)));
    }

    private static List<String> ids(String shard, int count) {
        return IntStream.range(0, count).mapToObj(i -> shard + i).toList();
    }
}
