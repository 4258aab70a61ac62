package faircast.backtest.aggregate;

import faircast.core.Progress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/**
 * Finds the whole values of mu at which a grouping changes. It tries every power of two, then bisects each span whose
 * ends differ. It tries every small value, since there a grouping often changes and changes back.
 *
 * @param changes each grouping, by the least mu that was seen to give it
 * @param exact false if the tries ran out before the exact mu of every change was found
 */
record MuSearch<G>(NavigableMap<Integer, G> changes, boolean exact) {
    /** So large that the shape of series only breaks ties. */
    static final int MAX_MU = 1 << 30;

    private static final int MAX_EXHAUSTIVE_MU = 256;

    private record Span(int low, int high) {}

    /** The powers of two are tried whatever {@code maxTries} is. */
    static <G> MuSearch<G> run(IntFunction<G> groupingAt, BiPredicate<G, G> same, int maxTries, Progress progress) {
        NavigableMap<Integer, G> tried = new TreeMap<>();
        IntFunction<G> attempt = mu -> tried.computeIfAbsent(mu, groupingAt::apply);
        Deque<Span> open = new ArrayDeque<>();
        for (int low = 0; low < MAX_MU; low = Math.max(1, 2 * low)) {
            open.add(new Span(low, Math.max(1, 2 * low)));
        }
        boolean exact = true;
        while (!open.isEmpty()) {
            Span span = open.remove();
            boolean differs = !same.test(attempt.apply(span.low), attempt.apply(span.high));
            int middle = (span.low + span.high) >>> 1;
            if (middle > span.low && (differs || span.high <= MAX_EXHAUSTIVE_MU)) {
                if (tried.size() < maxTries) {
                    tried.put(middle, groupingAt.apply(middle));
                    open.add(new Span(span.low, middle));
                    open.add(new Span(middle, span.high));
                } else {
                    exact &= !differs;
                }
            }
            progress.at("Sweeping mu", Math.min(tried.size(), maxTries - 1), maxTries);
        }
        progress.at("Sweeping mu", maxTries, maxTries);
        return new MuSearch<>(withoutRepeats(tried, same), exact);
    }

    private static <G> NavigableMap<Integer, G> withoutRepeats(NavigableMap<Integer, G> tried, BiPredicate<G, G> same) {
        NavigableMap<Integer, G> changes = new TreeMap<>();
        tried.forEach((mu, grouping) -> {
            if (changes.isEmpty() || !same.test(changes.lastEntry().getValue(), grouping)) {
                changes.put(mu, grouping);
            }
        });
        return changes;
    }
}
