package faircast.core.absence;

import faircast.core.history.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How regularly each series has its values over the last turns of a cycle, judged from a sample of the steps. */
final class Regularity {
    private static final int MAX_SAMPLED = 96;

    private final History history;
    private final Cycle cycle;
    private final int turns;
    private final List<Sample> newestFirst = new ArrayList<>();
    private final Map<Integer, Life> lives = new HashMap<>();

    /** A closed step, beside the same point of the turn before. */
    private record Sample(long step, double[] values, long stepBefore, double[] valuesBefore) {}

    /** The first and last sampled steps with a value, and the share of its values that it lacked a turn earlier. */
    private record Life(long first, long last, double gapRate) {}

    Regularity(History history, Cycle cycle, int turns) {
        this.history = history;
        this.cycle = cycle;
        this.turns = turns;
    }

    /** A series that had yet to begin, or has ended, was not absent by habit. */
    int countWithinLifeOf(int series, long[] steps) {
        Life life = lives.computeIfAbsent(series, this::lifeOf);
        int count = 0;
        for (long step : steps) {
            count += life.first < step && step < life.last ? 1 : 0;
        }
        return count;
    }

    /** The chance that it lacks a value at a point of the cycle where it does have them, by Laplace's rule. */
    double gapRate(int series) {
        return lives.computeIfAbsent(series, this::lifeOf).gapRate;
    }

    private Life lifeOf(int series) {
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (Sample sample : samples()) {
            if (!Double.isNaN(sample.values[series])) {
                first = sample.step;
                last = Math.max(last, sample.step);
            }
        }
        int compared = 0;
        int lacked = 0;
        for (Sample sample : samples()) {
            if (!Double.isNaN(sample.values[series]) && sample.stepBefore >= first) {
                compared++;
                lacked += Double.isNaN(sample.valuesBefore[series]) ? 1 : 0;
            }
        }
        return new Life(first, last, (lacked + 1.0) / (compared + 2));
    }

    private List<Sample> samples() {
        if (newestFirst.isEmpty()) {
            int oldest = firstIndexAfter(cycle.earlier(history.origin(), turns + 1));
            int count = Math.min(MAX_SAMPLED, history.length() - oldest);
            for (int i = 0; i < count; i++) {
                int index = history.length() - 1 - i * (history.length() - 1 - oldest) / Math.max(1, count - 1);
                long step = history.stepAt(index);
                long before = cycle.earlier(step, 1);
                newestFirst.add(new Sample(step, history.valuesAt(index), before, history.values(before)));
            }
        }
        return newestFirst;
    }

    private int firstIndexAfter(long step) {
        return Math.min(history.lengthUpTo(step), history.length() - 1);
    }
}
