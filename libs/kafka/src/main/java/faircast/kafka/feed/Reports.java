package faircast.kafka.feed;

import faircast.core.history.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which series have a value or a null at each slot of a reading grid. Sets of series are bits, by their numbers here. */
final class Reports {
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final NavigableMap<Long, BitSet> bySlot = new TreeMap<>();

    void add(long slot, String series) {
        bySlot.computeIfAbsent(slot, unused -> new BitSet()).set(numberOf(series));
    }

    void addAll(List<Frame> frames) {
        List<String> series = List.of();
        BitSet bits = new BitSet();
        for (Frame frame : frames) {
            if (!frame.series().equals(series)) {
                series = frame.series();
                bits = bitsOf(series);
            }
            bySlot.computeIfAbsent(frame.step(), unused -> new BitSet()).or(bits);
        }
    }

    boolean has(long slot, String series) {
        BitSet bits = bySlot.get(slot);
        return bits != null && bits.get(numberOf(series));
    }

    NavigableMap<Long, BitSet> bySlot() {
        return bySlot;
    }

    /** Every series that has a number. */
    List<String> ids() {
        return List.copyOf(ids);
    }

    BitSet bitsOf(Collection<String> series) {
        BitSet bits = new BitSet();
        series.forEach(id -> bits.set(numberOf(id)));
        return bits;
    }

    List<String> idsOf(BitSet bits) {
        return bits.stream().mapToObj(ids::get).sorted().toList();
    }

    private int numberOf(String series) {
        return numbers.computeIfAbsent(series, id -> {
            ids.add(id);
            return ids.size() - 1;
        });
    }
}
