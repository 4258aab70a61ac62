package faircast.core.absence;

import faircast.core.history.History;
import faircast.core.model.Forecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Marks the horizons of a forecast at which its series will have no value.
 *
 * <p>A step is absent if the series had none at the same point of each recent day, week or year, and that is unlikely
 * to be chance: its other gaps are so rare that so many in a row would happen less than once in a hundred.
 */
public final class AbsentTimes {
    private static final int MAX_TURNS = 8;
    private static final int MIN_TURNS = 2;
    private static final double MAX_CHANCE = 0.01;
    private static final BitSet NONE = new BitSet();

    private final History history;
    /** By series, then horizon. Only the series that have an absent one are in it. */
    private final Map<Integer, BitSet> absent = new HashMap<>();

    private AbsentTimes(History history) {
        this.history = history;
    }

    /** The same forecasts from the history's origin. An aggregate's step is absent if it is so for every series. */
    public static List<Forecast> marked(History history, List<Forecast> forecasts) {
        AbsentTimes times = new AbsentTimes(history);
        Cycle.allOf(history.panel().grid()).forEach(times::find);
        if (times.absent.isEmpty()) {
            return forecasts;
        }
        List<Forecast> marked = new ArrayList<>(forecasts.size());
        forecasts.forEach(forecast -> marked.add(times.marked(forecast)));
        return marked;
    }

    private Forecast marked(Forecast forecast) {
        int series = history.positionOf(forecast.series());
        BitSet horizons = series >= 0 ? absent.getOrDefault(series, NONE) : ofEveryReportingSeries();
        return horizons.isEmpty()
                ? forecast
                : forecast.withAbsentHorizons(horizons.stream().boxed().toList());
    }

    private BitSet ofEveryReportingSeries() {
        double[] newest = history.values(history.origin());
        return IntStream.range(0, newest.length)
                .filter(series -> !Double.isNaN(newest[series]))
                .mapToObj(series -> (BitSet) absent.getOrDefault(series, NONE).clone())
                .reduce((common, own) -> {
                    common.and(own);
                    return common;
                })
                .orElseGet(BitSet::new);
    }

    private void find(Cycle cycle) {
        if (cycle.earlier(history.origin() + history.panel().horizon(), MIN_TURNS) < history.stepAt(0)) {
            return;
        }
        Regularity regularity = new Regularity(history, cycle, MAX_TURNS);
        int[] all = IntStream.range(0, history.seriesCount()).toArray();
        for (int horizon = 1; horizon <= history.panel().horizon(); horizon++) {
            int[] lacking = all;
            long[] steps = new long[MAX_TURNS];
            int turns = 0;
            for (int back = 1; turns < MAX_TURNS && lacking.length > 0; back++) {
                long step = cycle.earlier(history.origin() + horizon, back);
                if (step <= history.origin()) {
                    steps[turns++] = step;
                    lacking = missingAmong(lacking, history.values(step));
                }
            }
            for (int series : lacking) {
                int missed = regularity.countWithinLifeOf(series, steps);
                if (missed >= MIN_TURNS && Math.pow(regularity.gapRate(series), missed) <= MAX_CHANCE) {
                    absent.computeIfAbsent(series, unused -> new BitSet()).set(horizon);
                }
            }
        }
    }

    private static int[] missingAmong(int[] positions, double[] values) {
        int[] missing = new int[positions.length];
        int count = 0;
        for (int series : positions) {
            if (Double.isNaN(values[series])) {
                missing[count++] = series;
            }
        }
        return Arrays.copyOf(missing, count);
    }
}
