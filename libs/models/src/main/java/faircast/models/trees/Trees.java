package faircast.models.trees;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.features.tabular.TabularSpec;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Gradient-boosted trees, fitted across all of a panel's series and those that it borrows. They forecast a location and
 * a scale on either side of it, from which every quantile follows. It needs no native library.
 */
public final class Trees implements ModelType.Trained {
    private static final int FORMAT = 1;

    /** A series' first origin needs a few values before it. */
    private static final int MIN_STEPS_BEYOND_HORIZON = 4;

    @Override
    public String name() {
        return "trees";
    }

    @Override
    public boolean isReplaceable() {
        return true;
    }

    @Override
    public Set<Input> inputs() {
        return EnumSet.allOf(Input.class);
    }

    /** Its start is a ridge regression, and a tree needs dozens of rows to split, so it does no harm on few. */
    @Override
    public long valuesForHalfTrust() {
        return 20;
    }

    @Override
    public Optional<String> obstacle(List<History> shards) {
        long steps = shards.isEmpty() ? 0 : TabularSpec.longestSpan(shards) + 1;
        int needed = shards.isEmpty() ? 1 : shards.get(0).panel().horizon() + MIN_STEPS_BEYOND_HORIZON;
        if (steps < needed) {
            return Optional.of("it needs " + needed + " steps of history, and there are " + steps);
        }
        return shards.stream().anyMatch(Trees::hasMoved) ? Optional.empty() : Optional.of("no series has changed yet");
    }

    private static boolean hasMoved(History shard) {
        return IntStream.range(1, shard.length()).anyMatch(index -> {
            double[] before = shard.values(shard.stepAt(index) - 1);
            double[] after = shard.valuesAt(index);
            return IntStream.range(0, after.length).anyMatch(series -> Math.abs(after[series] - before[series]) > 0);
        });
    }

    @Override
    public byte[] fit(List<History> shards, long seed, Progress progress) {
        TabularSpec spec = TabularSpec.choose(shards);
        SplittableRandom random = new SplittableRandom(seed);
        TrainingRows rows = new RowSampler(spec, shards, random, progress).sample();
        StateWriter out = new StateWriter(FORMAT);
        spec.save(out);
        new CrossFitting(rows, shards, random).fit(progress).save(out);
        return out.toBytes();
    }

    @Override
    public Model load(Panel panel, byte[] weights) {
        StateReader in = new StateReader("the trees model", weights, FORMAT);
        return new TreesPredictor(panel, TabularSpec.restore(in, panel), Forests.restore(in));
    }
}
