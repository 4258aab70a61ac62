package faircast.models.smoothing;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.time.Grid;
import faircast.models.calendar.Cycle;
import faircast.models.point.PointForecaster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Smoother} for each series, and fits it again from the series' newest values every few steps. The steps
 * between fits grow with the history, as the window does, so the cost for each value does not.
 */
public final class RefittingForecaster implements PointForecaster {
    /** A longer cycle has too many indices to estimate from a few periods, or to keep for every series. */
    private static final int MAX_PERIOD = 168;

    private static final int MIN_WINDOW = 128;
    private static final int MIN_PERIODS = 5;
    private static final int STEPS_PER_INTERVAL = 16;
    private static final int MAX_INTERVAL = 64;

    private final Function<Window, Smoother> fitter;
    private final List<Integer> periods;
    private final int windowLength;
    private final int stepsInHour;
    private final List<@Nullable Smoother> smoothers = new ArrayList<>();

    /** @param fitter gives a smoother that has taken in a window, which has at least one value */
    public RefittingForecaster(Grid grid, Function<Window, Smoother> fitter) {
        this.fitter = fitter;
        this.stepsInHour = grid.size().stepsIn(Duration.ofHours(1));
        this.periods = Cycle.of(grid).stream()
                .map(Cycle::steps)
                .filter(steps -> steps <= MAX_PERIOD)
                .toList();
        this.windowLength = periods.stream().reduce(MIN_WINDOW, (least, steps) -> Math.max(least, MIN_PERIODS * steps));
    }

    @Override
    public void learn(History history, int[] positions) {
        while (smoothers.size() < history.seriesCount()) {
            smoothers.add(null);
        }
        long origin = history.origin();
        double[] values = history.values(origin);
        boolean isDue = isFitDue(history);
        IntStream.Builder unfitted = IntStream.builder();
        for (int series : positions) {
            Smoother smoother = smoothers.get(series);
            if (isDue || (smoother == null && !Double.isNaN(values[series]))) {
                unfitted.add(series);
            } else if (smoother != null) {
                smoother.update(origin, values[series]);
            }
        }
        fit(history, unfitted.build().toArray());
    }

    /**
     * It goes by the step's number, so that a series which is replayed is fitted at the same steps. Past its first steps, a
     * series is fitted about once an hour at most.
     */
    private boolean isFitDue(History history) {
        int length = history.length();
        int wanted = Math.max(length / STEPS_PER_INTERVAL, Math.min(length / 2, stepsInHour));
        int interval = Integer.highestOneBit(Math.max(1, Math.min(MAX_INTERVAL, wanted)));
        boolean followsGap = length > 1 && history.stepAt(length - 2) < history.origin() - 1;
        return followsGap || history.origin() % interval == 0;
    }

    private void fit(History history, int[] positions) {
        if (positions.length == 0) {
            return;
        }
        long first = Math.max(history.stepAt(0), history.origin() - windowLength + 1);
        double[][] rows = LongStream.rangeClosed(first, history.origin())
                .mapToObj(history::values)
                .toArray(double[][]::new);
        for (int series : positions) {
            Window window = Window.of(series, rows, first, periods);
            smoothers.set(series, window.values().length == 0 ? null : fitter.apply(window));
        }
    }

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        for (int series : positions) {
            Smoother smoother = series < smoothers.size() ? smoothers.get(series) : null;
            if (smoother != null) {
                smoother.forecast(history.origin(), series, out);
            } else {
                Stream.of(out).forEach(row -> row[series] = Double.NaN);
            }
        }
    }

    /** A fit reads its whole window, so a replay is only for the errors that the quantiles come from. */
    @Override
    public int replaySteps() {
        return MIN_WINDOW;
    }

    @Override
    public void forget(int series) {
        if (series < smoothers.size()) {
            smoothers.set(series, null);
        }
    }

    @Override
    public void save(StateWriter out) {
        out.writeInt(smoothers.size());
        for (Smoother smoother : smoothers) {
            out.writeBoolean(smoother != null);
            if (smoother != null) {
                smoother.save(out);
            }
        }
    }

    @Override
    public void restore(StateReader in) {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            smoothers.add(in.readBoolean() ? Smoother.restore(in) : null);
        }
    }
}
