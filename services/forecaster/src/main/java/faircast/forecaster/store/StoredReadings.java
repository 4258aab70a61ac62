package faircast.forecaster.store;

import faircast.core.intake.ReadingLog;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readings by step. Those of one transaction are appended as one part, if their step is still wanted at its end. */
public final class StoredReadings<T> implements ReadingLog<T> {
    private static final int FORMAT = 1;

    private final StorePath path;
    private final BiConsumer<T, StateWriter> save;
    private final Function<StateReader, T> restore;
    private final NavigableMap<Long, Integer> partCounts = new TreeMap<>();
    private final Map<Long, List<T>> unwritten = new HashMap<>();
    /** The oldest open step is read when it becomes that, and again when it closes. */
    private @Nullable Parts<T> lastRead;

    private record Parts<T>(long step, int count, List<T> readings) {}

    public StoredReadings(StorePath path, BiConsumer<T, StateWriter> save, Function<StateReader, T> restore) {
        this.path = path;
        this.save = save;
        this.restore = restore;
        path.numbers()
                .forEach(step -> partCounts.put(step, path.at(step).numbers().size()));
    }

    @Override
    public void append(long step, T reading) {
        unwritten.computeIfAbsent(step, unused -> new ArrayList<>()).add(reading);
    }

    @Override
    public List<T> read(long step) {
        int count = partCounts.getOrDefault(step, 0);
        if (lastRead == null || lastRead.step != step || lastRead.count != count) {
            lastRead = new Parts<>(step, count, readParts(step, count));
        }
        List<T> readings = new ArrayList<>(lastRead.readings);
        readings.addAll(unwritten.getOrDefault(step, List.of()));
        return readings;
    }

    private List<T> readParts(long step, int count) {
        List<T> readings = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            StateReader in =
                    new StateReader("a step's readings", path.at(step).at(part).get(), FORMAT);
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                readings.add(restore.apply(in));
            }
        }
        return readings;
    }

    @Override
    public void remove(long step) {
        for (int part = 0; part < partCounts.getOrDefault(step, 0); part++) {
            path.at(step).at(part).remove();
        }
        lastRead = null;
        partCounts.remove(step);
        unwritten.remove(step);
    }

    @Override
    public List<Long> steps() {
        return Stream.concat(partCounts.keySet().stream(), unwritten.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public void write() {
        unwritten.forEach((step, readings) -> {
            StateWriter out = new StateWriter(FORMAT);
            out.writeInt(readings.size());
            readings.forEach(reading -> save.accept(reading, out));
            path.at(step).at(partCounts.merge(step, 1, Integer::sum) - 1).put(out.toBytes());
        });
        unwritten.clear();
    }
}
