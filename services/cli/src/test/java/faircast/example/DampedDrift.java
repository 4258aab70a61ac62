package faircast.example;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.point.ResidualQuantiles;
import java.util.List;
import java.util.Optional;

final class DampedDrift implements ModelType.Refitted {
    @Override
    public String name() {
        return "drift";
    }

    /** What serves until the trainer has done better. */
    @Override
    public Model create(Panel panel) {
        return model(panel, 0.5);
    }

    @Override
    public Optional<String> obstacle(List<History> shards) {
        return shards.get(0).length() < 8 ? Optional.of("it needs 8 steps") : Optional.empty();
    }

    /** The damping is the least-squares slope of each change on the one before. */
    @Override
    public byte[] fit(List<History> shards, long seed, Progress progress) {
        double products = 0;
        double squares = 0;
        for (History shard : shards) {
            for (int cell = 0; cell < shard.length() * shard.seriesCount(); cell++) {
                long step = shard.stepAt(cell / shard.seriesCount());
                double before = change(shard, cell % shard.seriesCount(), step - 1);
                products += before * change(shard, cell % shard.seriesCount(), step);
                squares += before * before;
            }
        }
        StateWriter out = new StateWriter(1);
        out.writeDouble(squares > 0 ? products / squares : 0);
        return out.toBytes();
    }

    @Override
    public Model load(Panel panel, byte[] weights) {
        return model(panel, new StateReader("the drift model", weights, 1).readDouble());
    }

    private static Model model(Panel panel, double damping) {
        return new ResidualQuantiles(panel, (history, positions, medians) -> {
            for (int series : positions) {
                double value = history.values(history.origin())[series];
                double change = change(history, series, history.origin());
                for (double[] horizon : medians) {
                    change *= damping;
                    value += change;
                    horizon[series] = value;
                }
            }
        });
    }

    /** A missing value is NaN, and a change to or from one counts as none. */
    private static double change(History history, int series, long step) {
        double change = history.values(step)[series] - history.values(step - 1)[series];
        return Double.isNaN(change) ? 0 : change;
    }
}
