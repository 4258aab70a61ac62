package faircast.backtest.report;

import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a bounded share of one model's forecasts for the report's fan charts: every series, at evenly spaced origins,
 * with the median, the mean and up to three intervals. Whenever it is full it doubles the spacing, down to a single origin.
 */
public final class FanSampler {
    /** Packed, these take about 4 MB of the page. */
    static final long MAX_NUMBERS = 1_600_000;

    /** The lower ends of the 95%, 80% and 50% intervals. */
    private static final List<Double> WANTED = List.of(0.025, 0.1, 0.25);

    private final Levels levels;
    private final int[] drawn;
    private final NavigableSet<Long> offered = new TreeSet<>();
    private final NavigableMap<Long, Map<String, float[]>> kept = new TreeMap<>();
    private long anchor;
    private long spacing = 1;
    private long numbers;
    private int horizon;

    /**
     * The forecasts for the page.
     *
     * @param levels evenly about the median
     * @param byOrigin by origin, then by the page's series: quantiles by horizon and level, then a mean for each
     *     horizon; and nothing for no forecast
     */
    record Fans(List<Double> levels, int horizon, List<Long> origins, List<List<float[]>> byOrigin) {}

    /** A sampler of forecasts that have these levels. */
    public FanSampler(Levels levels) {
        this.levels = levels;
        this.drawn = drawnOf(levels);
    }

    private static int[] drawnOf(Levels levels) {
        List<Double> mirrored = levels.toList().stream()
                .filter(level -> level < 0.5 && levels.indexOf(1 - level) >= 0)
                .toList();
        Stream<Double> lower = mirrored.size() <= WANTED.size()
                ? mirrored.stream()
                : WANTED.stream()
                        .flatMap(wanted ->
                                mirrored.stream()
                                        .min(Comparator.comparingDouble(level -> Math.abs(level - wanted)))
                                        .stream());
        return Stream.concat(Stream.of(0.5), lower.flatMap(level -> Stream.of(level, 1 - level)))
                .mapToInt(levels::indexOf)
                .filter(index -> index >= 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Takes a forecast, in any order. Only a first issue is kept, since that is the one that is scored. */
    public void add(Forecast forecast) {
        if (offered.isEmpty()) {
            anchor = forecast.origin();
        }
        offered.add(forecast.origin());
        horizon = Math.max(horizon, forecast.horizon());
        if (forecast.revision() > 0 || !isKept(forecast.origin())) {
            return;
        }
        float[] quantiles = drawnOf(forecast);
        kept.computeIfAbsent(forecast.origin(), unused -> new HashMap<>()).put(forecast.series(), quantiles);
        numbers += quantiles.length;
        thinTo(MAX_NUMBERS);
    }

    private float[] drawnOf(Forecast forecast) {
        float[] values = new float[forecast.horizon() * (drawn.length + 1)];
        Arrays.fill(values, Float.NaN);
        for (int ahead = 1; ahead <= forecast.horizon(); ahead++) {
            if (forecast.occursAt(ahead)) {
                for (int level = 0; level < drawn.length; level++) {
                    values[(ahead - 1) * drawn.length + level] = forecast.at(ahead, drawn[level]);
                }
                values[forecast.horizon() * drawn.length + ahead - 1] = forecast.meanAt(ahead, levels);
            }
        }
        return values;
    }

    void thinTo(long mostNumbers) {
        while (numbers > mostNumbers && kept.size() > 1) {
            spacing *= 2;
            kept.keySet().removeIf(origin -> !isKept(origin));
            numbers = kept.values().stream()
                    .flatMap(bySeries -> bySeries.values().stream())
                    .mapToLong(quantiles -> quantiles.length)
                    .sum();
        }
    }

    private boolean isKept(long origin) {
        return (origin - anchor) % spacing == 0;
    }

    /** Every origin that it was given, kept or not. */
    NavigableSet<Long> offered() {
        return offered;
    }

    NavigableSet<Long> origins() {
        return kept.navigableKeySet();
    }

    Stream<String> series() {
        return kept.values().stream().flatMap(bySeries -> bySeries.keySet().stream());
    }

    int horizon() {
        return horizon;
    }

    long numbers() {
        return numbers;
    }

    Fans fans(List<String> series) {
        float[] none = new float[0];
        return new Fans(
                IntStream.of(drawn).mapToObj(levels::at).toList(),
                horizon,
                List.copyOf(kept.keySet()),
                kept.values().stream()
                        .map(bySeries -> series.stream()
                                .map(id -> bySeries.getOrDefault(id, none))
                                .toList())
                        .toList());
    }
}
