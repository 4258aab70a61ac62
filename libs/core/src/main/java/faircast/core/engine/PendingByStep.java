package faircast.core.engine;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Things that wait for the outcome of a step, the most recently added first. */
final class PendingByStep<T> {
    private final NavigableMap<Long, List<T>> byStep = new TreeMap<>();

    void add(long step, T item) {
        at(step).add(0, item);
    }

    /** The list itself, which the caller may change. */
    List<T> at(long step) {
        return byStep.computeIfAbsent(step, unused -> new ArrayList<>());
    }

    /** Hands over what waited for this step, and drops what waited for steps that were skipped. */
    List<T> take(long step) {
        List<T> due = at(step);
        byStep.headMap(step, true).clear();
        return due;
    }

    void forEach(Consumer<T> action) {
        byStep.values().forEach(items -> items.forEach(action));
    }

    void save(StateWriter out, BiConsumer<T, StateWriter> saver) {
        out.writeInt(byStep.size());
        byStep.forEach((step, items) -> {
            out.writeLong(step);
            out.writeInt(items.size());
            items.forEach(item -> saver.accept(item, out));
        });
    }

    void restore(StateReader in, Function<StateReader, T> reader) {
        for (int steps = in.readInt(); steps > 0; steps--) {
            List<T> items = at(in.readLong());
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                items.add(reader.apply(in));
            }
        }
    }
}
