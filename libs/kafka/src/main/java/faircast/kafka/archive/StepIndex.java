package faircast.kafka.archive;

import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.PanelId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Where each shard's step lies on the frames or the archive topic, so that it can be fetched when it is asked for and need
 * not be held. Compaction moves no record. It is safe between threads.
 */
public final class StepIndex implements Follower.View {
    private final Map<PanelId, Map<String, NavigableMap<Long, List<Place>>>> panels = new HashMap<>();

    /** Where one of a step's records is. */
    public record Place(int chunk, int partition, long offset) {}

    @Override
    public synchronized void accept(Received record) {
        FrameKey key = FrameKey.parse(record.key());
        int chunk = FrameKey.chunkOf(record.key());
        Map<String, NavigableMap<Long, List<Place>>> shards =
                panels.computeIfAbsent(key.panel(), id -> new HashMap<>());
        NavigableMap<Long, List<Place>> steps = shards.computeIfAbsent(key.shard(), name -> new TreeMap<>());
        List<Place> places = new ArrayList<>(steps.getOrDefault(key.step(), List.of()));
        places.removeIf(place -> place.chunk() == chunk);
        if (record.value() != null) {
            places.add(new Place(chunk, record.partition(), record.offset()));
        }
        steps.compute(key.step(), (step, before) -> places.isEmpty() ? null : List.copyOf(places));
        if (steps.isEmpty()) {
            shards.remove(key.shard());
            panels.remove(key.panel(), Map.of());
        }
    }

    public synchronized Set<String> shards(PanelId panel) {
        return Set.copyOf(panels.getOrDefault(panel, Map.of()).keySet());
    }

    /** The steps that any of these shards has. */
    public synchronized NavigableSet<Long> steps(PanelId panel, Set<String> shards) {
        NavigableSet<Long> steps = new TreeSet<>();
        shards.forEach(shard -> steps.addAll(stepsOf(panel, shard).keySet()));
        return steps;
    }

    /** The records of these shards, from the first step to the last, both included. */
    public synchronized List<Place> between(PanelId panel, Set<String> shards, long first, long last) {
        return shards.stream()
                .sorted()
                .flatMap(shard -> stepsOf(panel, shard).subMap(first, true, last, true).values().stream())
                .flatMap(List::stream)
                .toList();
    }

    private NavigableMap<Long, List<Place>> stepsOf(PanelId panel, String shard) {
        return panels.getOrDefault(panel, Map.of()).getOrDefault(shard, new TreeMap<>());
    }
}
