package faircast.models.features;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Collectors;

/**
 * The series that a model was trained on, in the order of their embedding rows, which start at 1.
 *
 * @param linkedUpTo the newest step that their links were found on
 * @param storedScales by id; empty unless the model's scaling is {@link Scaling#STORED}
 * @param storedSharedScale the same for the scale of every series, where one serves for all
 */
public record TrainedSeries(
        List<Series> series, long linkedUpTo, Map<String, Scale> storedScales, Optional<Scale> storedSharedScale) {

    /** Every shard loads its own copy of a model, and with hundreds of shards these lists would fill the heap. */
    private static final Map<TrainedSeries, WeakReference<TrainedSeries>> RESTORED = new WeakHashMap<>();

    public record Series(String id, List<Link> links) {}

    public TrainedSeries(List<Series> series, long linkedUpTo) {
        this(series, linkedUpTo, Map.of(), Optional.empty());
    }

    /** The newest quarter of the history is left for the network to learn how to weigh the links that it will serve with. */
    public static TrainedSeries measure(List<History> shards, FeatureSpec spec) {
        History longest =
                shards.stream().max(Comparator.comparingInt(History::length)).orElseThrow();
        long linkedUpTo = longest.stepAt(longest.length() * 3 / 4);
        List<Series> all = new ArrayList<>();
        for (History shard : shards) {
            LinkSearch search = new LinkSearch(shard, linkedUpTo, linkedUpTo, spec);
            for (int position = 0; position < shard.seriesCount(); position++) {
                all.add(new Series(shard.series().get(position), search.linksOf(position)));
            }
        }
        return new TrainedSeries(all, linkedUpTo);
    }

    Map<String, List<Link>> linksById() {
        return series.stream().collect(Collectors.toMap(Series::id, Series::links, (first, second) -> first));
    }

    Optional<Scale> storedScale(String id) {
        return storedSharedScale
                .or(() -> Optional.ofNullable(storedScales.get(id)))
                .map(Scale::positive);
    }

    public void save(StateWriter out) {
        out.writeInt(series.size());
        for (Series one : series) {
            out.writeText(one.id);
            out.writeInt(one.links.size());
            for (Link link : one.links) {
                out.writeText(link.neighbour());
                out.writeBoolean(link.declared());
                out.writeDouble(link.leadCorrelation());
                out.writeDouble(link.concurrentCorrelation());
            }
        }
        out.writeLong(linkedUpTo);
    }

    /** Equal ones are one object. */
    public static TrainedSeries restore(StateReader in, Scaling scaling) {
        TrainedSeries read = read(in, scaling);
        synchronized (RESTORED) {
            return Objects.requireNonNullElse(
                    RESTORED.computeIfAbsent(read, WeakReference::new).get(), read);
        }
    }

    private static TrainedSeries read(StateReader in, Scaling scaling) {
        List<Series> all = new ArrayList<>();
        Map<String, Scale> scales = new HashMap<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            Series one = new Series(in.readText(), new ArrayList<>());
            if (scaling == Scaling.STORED) {
                scales.put(one.id, Scale.restore(in));
            }
            for (int links = in.readInt(); links > 0; links--) {
                one.links.add(new Link(in.readText(), in.readBoolean(), in.readDouble(), in.readDouble()));
            }
            all.add(one);
        }
        if (scaling != Scaling.STORED) {
            return new TrainedSeries(all, in.readLong());
        }
        Optional<Scale> shared = in.readBoolean() ? Optional.of(Scale.restore(in)) : Optional.empty();
        return new TrainedSeries(all, Long.MAX_VALUE, scales, shared);
    }
}
