package faircast.models.features.tabular;

import faircast.core.history.History;
import faircast.models.features.AheadInput;
import faircast.models.features.SampledSteps;
import faircast.models.features.StaticFeatures;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves through one shard's origins in order, and keeps what one origin can use of the last one's work. */
public final class ShardReader {
    private final TabularSpec spec;
    private final StaticFeatures staticFeatures;
    private final long edition;
    private final Channel values;
    private final List<Channel> inputs;
    private @Nullable SeriesStatistics statistics;

    public ShardReader(History shard, TabularSpec spec) {
        this.spec = spec;
        this.staticFeatures = StaticFeatures.of(shard, spec.exogenous());
        this.edition = shard.edition();
        this.values = new Channel(
                shard, spec.cycles(), (step, history) -> spec.transform().forward(history.values(step)));
        this.inputs = spec.exogenous().ahead().stream()
                .map(input -> new Channel(shard, spec.cycles(), (step, history) -> rowOf(input, step, history)))
                .toList();
    }

    private static double[] rowOf(AheadInput input, long step, History history) {
        double[] row = new double[history.seriesCount()];
        Arrays.setAll(row, input.at(step, history)::of);
        return row;
    }

    /** Whether what it has kept holds for a history: it has the same series, and has only grown. */
    public boolean suits(History history) {
        return edition == history.edition() && staticFeatures.ids().equals(history.series());
    }

    /** A cursor over the series and horizons of a history's origin. It holds until the next call. */
    public Target at(History history) {
        values.moveTo(history);
        inputs.forEach(input -> input.moveTo(history));
        SampledSteps steps = SampledSteps.upTo(history.origin(), history);
        if (statistics == null || !statistics.steps.equals(steps) || statistics.oldestStep < history.stepAt(0)) {
            statistics = new SeriesStatistics(steps, spec.cycles(), values, inputs);
        }
        return new Target(new ShardOrigin(history, spec, staticFeatures, statistics, values, inputs));
    }
}
