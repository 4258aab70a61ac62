package faircast.core.history;

import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Gives each series of a shard a position in the engine's arrays.
 *
 * <p>The position of a series that has not reported for the whole kept history is reused for the next new series, so
 * that state stays bounded however many ids come and go.
 */
final class SeriesIndex {
    private final Map<String, Integer> positions = new HashMap<>();
    private final SeriesTable lastReported = SeriesTable.filled(1, Double.NEGATIVE_INFINITY);
    private List<String> ids = List.of();
    private List<String> lastIds = List.of();
    private int[] lastPositions = new int[0];

    List<String> ids() {
        return ids;
    }

    int positionOf(String id) {
        return positions.getOrDefault(id, -1);
    }

    /**
     * The positions of a frame's series, giving one to each that has none.
     *
     * @param oldestKept a series that last reported before this step has no values left, so its position is free
     * @param onReuse called with each position that is reused
     */
    int[] assignPositions(Frame frame, long oldestKept, IntConsumer onReuse) {
        if (!frame.series().equals(lastIds)) {
            lastPositions = frame.series().stream().mapToInt(this::positionOf).toArray();
            lastIds = frame.series();
            if (Arrays.stream(lastPositions).anyMatch(position -> position < 0)) {
                markReported(frame.step());
                assignNewSeries(oldestKept, onReuse);
            }
        }
        markReported(frame.step());
        return lastPositions;
    }

    private void markReported(long step) {
        double[] reported = lastReported.cells(ids.size());
        for (int position : lastPositions) {
            if (position >= 0) {
                reported[position] = Math.max(reported[position], (double) step);
            }
        }
    }

    private void assignNewSeries(long oldestKept, IntConsumer onReuse) {
        double[] reported = lastReported.cells(ids.size());
        PrimitiveIterator.OfInt free = IntStream.range(0, ids.size())
                .filter(position -> reported[position] < oldestKept)
                .iterator();
        List<String> grown = new ArrayList<>(ids);
        for (int i = 0; i < lastPositions.length; i++) {
            if (lastPositions[i] >= 0) {
                continue;
            }
            String id = lastIds.get(i);
            if (free.hasNext()) {
                lastPositions[i] = free.nextInt();
                positions.remove(grown.set(lastPositions[i], id));
                onReuse.accept(lastPositions[i]);
            } else {
                lastPositions[i] = grown.size();
                grown.add(id);
            }
            positions.put(id, lastPositions[i]);
        }
        ids = List.copyOf(grown);
    }

    void save(StateWriter out) {
        out.writeTexts(ids);
        lastReported.save(out);
    }

    void restore(StateReader in) {
        ids = List.copyOf(in.readTexts());
        lastReported.restore(in);
        for (int position = 0; position < ids.size(); position++) {
            positions.put(ids.get(position), position);
        }
    }
}
