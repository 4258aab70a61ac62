package faircast.models.features.tabular;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import faircast.models.features.SampledSteps;
import faircast.models.features.StepCache;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One quantity over a shard's series and steps, as seen from a moving origin: the values, or an input known outside. */
final class Channel {
    private final List<Cycle> cycles;
    private final Source source;
    private final StepCache<double[]> past = new StepCache<>();
    private final StepCache<Changes> changes = new StepCache<>();
    private final Map<Long, double[]> outside = new HashMap<>();
    /** {@code [cycle][offset + ShardOrigin.LAGS]}, which grows with the offsets that are asked for. */
    private final @Nullable SeasonalLags[][] lagsByOffset;

    private History history;

    interface Source {
        double[] at(long step, History history);
    }

    /**
     * The changes into one step, by series.
     *
     * @param usual by cycle: the mean of the same change in earlier periods
     * @param oldestStep the oldest that they draw on; once the history has dropped it, they must be worked out again
     */
    record Changes(double[] values, double[] actual, double[][] usual, long oldestStep) {}

    Channel(History history, List<Cycle> cycles, Source source) {
        this.history = history;
        this.cycles = cycles;
        this.source = source;
        this.lagsByOffset = new SeasonalLags[cycles.size()][0];
    }

    void moveTo(History next) {
        history = next;
        past.nextRound();
        outside.clear();
        Arrays.stream(lagsByOffset).forEach(lags -> Arrays.fill(lags, null));
    }

    /** A step that the history has dropped, or has yet to reach, is kept for this origin alone. */
    double[] at(long step) {
        return step >= history.stepAt(0) && step <= history.origin()
                ? past.get(step, unused -> source.at(step, history))
                : outside.computeIfAbsent(step, unused -> source.at(step, history));
    }

    /** The earlier periods of a step that is this far from the origin, as far as the origin has seen them. */
    SeasonalLags lags(int cycle, int offset) {
        int at = offset + ShardOrigin.LAGS;
        SeasonalLags lags = at < lagsByOffset[cycle].length ? lagsByOffset[cycle][at] : null;
        return lags != null ? lags : remember(cycle, at, lagsOf(cycle, history.origin() + offset));
    }

    private SeasonalLags remember(int cycle, int at, SeasonalLags lags) {
        if (at >= lagsByOffset[cycle].length) {
            lagsByOffset[cycle] = Arrays.copyOf(lagsByOffset[cycle], 2 * at + 1);
        }
        lagsByOffset[cycle][at] = lags;
        return lags;
    }

    private SeasonalLags lagsOf(int cycle, long step) {
        return SeasonalLags.of(cycles.get(cycle), step, history, this::at);
    }

    /** The changes into each of some steps, from the newest. */
    List<Changes> changes(SampledSteps steps) {
        changes.removeIf(step -> step.oldestStep < history.stepAt(0));
        changes.nextRound();
        return IntStream.range(0, steps.count())
                .mapToObj(index -> changes.get(steps.at(index), this::changesInto))
                .toList();
    }

    private Changes changesInto(long step) {
        double[] values = at(step);
        double[] before = at(step - 1);
        double[] actual = new double[values.length];
        Arrays.setAll(actual, series -> values[series] - before[series]);
        double[][] usual = new double[cycles.size()][values.length];
        long oldest = Math.max(step - 1, history.stepAt(0));
        for (int cycle = 0; cycle < usual.length; cycle++) {
            SeasonalLags to = lagsOf(cycle, step);
            SeasonalLags from = lagsOf(cycle, step - 1);
            Arrays.setAll(usual[cycle], series -> to.meanChangeFrom(from, series));
            oldest = Math.min(oldest, from.oldestStep());
        }
        return new Changes(values, actual, usual, oldest);
    }
}
