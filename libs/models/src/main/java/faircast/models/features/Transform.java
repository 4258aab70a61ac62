package faircast.models.features;

import faircast.core.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The scale on which a model sees values: as they are, or {@code log(1 + y / knee)} where changes grow with the level,
 * as counts' do.
 *
 * @param knee the size below which the logarithm turns linear; 0 for no logarithm
 */
public record Transform(double knee) {
    static final Transform IDENTITY = new Transform(0);

    private static final int SAMPLES = 50_000;
    /** The logarithm is taken when the top quarter of levels changes this many times as much as the bottom half. */
    private static final double MIN_CHANGE_RATIO = 3;

    private record Change(double level, double size) {}

    static Transform choose(List<History> shards) {
        long cells = shards.stream()
                .mapToLong(shard -> (long) shard.length() * shard.seriesCount())
                .sum();
        List<Change> changes = new ArrayList<>();
        for (History shard : shards) {
            if (!collect(shard, (int) (cells / SAMPLES) | 1, changes)) {
                return IDENTITY;
            }
        }
        changes.sort(Comparator.comparingDouble(Change::level));
        double low = meanSize(changes.subList(0, changes.size() / 2));
        double high = meanSize(changes.subList(changes.size() * 3 / 4, changes.size()));
        double[] positive =
                changes.stream().mapToDouble(Change::level).filter(y -> y > 0).toArray();
        boolean grows = positive.length > 0 && high > MIN_CHANGE_RATIO * low;
        return new Transform(grows ? 2 * positive[positive.length / 20] : 0);
    }

    /** Returns false on meeting a negative value. */
    private static boolean collect(History shard, int stride, List<Change> changes) {
        for (int index = 1; index < shard.length(); index++) {
            double[] before = shard.valuesAt(index - 1);
            double[] now = shard.valuesAt(index);
            for (int series = 0; series < now.length; series++) {
                if (now[series] < 0 || before[series] < 0) {
                    return false;
                }
                if ((series + index) % stride == 0 && !Double.isNaN(now[series] + before[series])) {
                    changes.add(new Change((now[series] + before[series]) / 2, Math.abs(now[series] - before[series])));
                }
            }
        }
        return true;
    }

    private static double meanSize(List<Change> changes) {
        return changes.stream().mapToDouble(Change::size).average().orElse(0);
    }

    public boolean isLog() {
        return knee > 0;
    }

    public double forward(double value) {
        return isLog() ? StrictMath.log1p(Math.max(0, value) / knee) : value;
    }

    public double[] forward(double[] values) {
        return isLog() ? Arrays.stream(values).map(this::forward).toArray() : values;
    }

    public double inverse(double transformed) {
        return isLog() ? knee * StrictMath.expm1(transformed) : transformed;
    }
}
