package faircast.core.pending;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Things that wait for the outcome of a step, the most recently added first. */
public final class PendingByStep<T> {
    private final NavigableMap<Long, List<T>> byStep = new TreeMap<>();

    public void add(long step, T item) {
        at(step).add(0, item);
    }

    /** The list itself, which the caller may change. */
    public List<T> at(long step) {
        return byStep.computeIfAbsent(step, unused -> new ArrayList<>());
    }

    /** Hands over what waited for this step, and drops what waited for steps that were skipped. */
    public List<T> take(long step) {
        List<T> due = at(step);
        byStep.headMap(step, true).clear();
        return due;
    }

    public void forEach(Consumer<T> action) {
        byStep.values().forEach(items -> items.forEach(action));
    }

    public void replaceAll(UnaryOperator<T> change) {
        byStep.values().forEach(items -> items.replaceAll(change));
    }

    public void save(StateWriter out, BiConsumer<T, StateWriter> saver) {
        out.writeInt(byStep.size());
        byStep.forEach((step, items) -> {
            out.writeLong(step);
            out.writeInt(items.size());
            items.forEach(item -> saver.accept(item, out));
        });
    }

    public void restore(StateReader in, Function<StateReader, T> reader) {
        for (int steps = in.readInt(); steps > 0; steps--) {
            List<T> items = at(in.readLong());
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                items.add(reader.apply(in));
            }
        }
    }
}
