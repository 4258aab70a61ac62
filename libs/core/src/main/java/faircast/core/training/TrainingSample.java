package faircast.core.training;

import faircast.core.history.History;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The shards that a round trains and judges on. They are taken in a seeded order until they hold {@code training.sample}
 * values, so a smaller panel is used whole. Shards are never split, because links and pools are made within one.
 *
 * <p>A shard's place in the order depends on no other shard, and the shards after the last one taken are not looked at.
 * So the trainer need not hold them, and as a history grows its sample only loses shards.
 */
public final class TrainingSample {
    /** A fit spends as much on a series' links, embedding and windows as on about this many of its values. */
    private static final int MIN_STEPS = 2_000;

    private final NavigableMap<String, List<History>> taken = new TreeMap<>();
    private final int shardCount;

    private TrainingSample(Panel panel, Collection<String> names, Function<String, List<History>> historiesOf) {
        this.shardCount = names.size();
        long size = 0;
        for (String name : names.stream().sorted(order(panel.training().seed())).toList()) {
            if (size < panel.training().sample()) {
                List<History> histories = historiesOf.apply(name);
                taken.put(name, histories);
                size += histories.stream().mapToLong(TrainingSample::sizeOf).sum();
            }
        }
    }

    /** Draws from these shards, and asks for the history of only those that it takes. */
    public static TrainingSample draw(Panel panel, Collection<String> shards, Function<String, History> historyOf) {
        return new TrainingSample(panel, shards, name -> List.of(historyOf.apply(name)));
    }

    /** The same, for shards that are known by their series. Those that have no value yet do not count. */
    static TrainingSample of(List<History> shards) {
        Panel panel = shards.get(0).panel();
        Map<String, List<History>> byName = shards.stream()
                .filter(shard -> sizeOf(shard) > 0)
                .collect(Collectors.groupingBy(
                        shard -> panel.sharding().shardOf(shard.series().get(0), shard.catalog())));
        return new TrainingSample(panel, byName.keySet(), name -> byName.getOrDefault(name, List.of()));
    }

    /** The order in which shards are taken, by their names. */
    public static Comparator<String> order(int seed) {
        return Comparator.<String>comparingLong(
                        name -> new SplittableRandom(((long) seed << Integer.SIZE) + name.hashCode()).nextLong())
                .thenComparing(Comparator.naturalOrder());
    }

    /** How many values a shard counts as. */
    public static long sizeOf(long series, int keptSteps) {
        return series * Math.max(MIN_STEPS, keptSteps);
    }

    private static long sizeOf(History shard) {
        // A file also lists the series that start later, which the stream has yet to hear of.
        return sizeOf(shard.seenSeries().seriesCount(), shard.length());
    }

    /** Whether no shard is left out. */
    public boolean isWhole() {
        return taken.size() == shardCount;
    }

    /** In order of name. */
    public List<String> names() {
        return new ArrayList<>(taken.keySet());
    }

    /** In order of name. */
    public List<History> shards() {
        return taken.values().stream().flatMap(List::stream).toList();
    }

    /** A round on these shards, whose reason says so if they are not all. */
    public Round explain(Round round) {
        return isWhole()
                ? round
                : round.withNote("it trained on a sample, " + taken.size() + " of " + shardCount
                        + " shards (see training.sample)");
    }
}
