package faircast.tables;

import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A series whose newest readings come at even gaps of several steps, as when daily counts give way to weekly totals.
 *
 * @param meanGap in steps of the reading grid
 * @param from the step of the first reading that follows such a gap
 * @param last the step of the newest reading
 * @param isLevel whether the readings stayed about as large as before, and so are not totals of the steps between
 */
record SlowSeries(String id, double meanGap, long from, long last, boolean isLevel) {
    private static final int MIN_GAPS = 3;

    /** Short gaps must repeat for this many steps, since a few even ones happen by chance. */
    private static final int MIN_STEPS = 12;

    /** How many readings before the change must have come at almost every step. */
    private static final int MIN_DENSE = 6;

    /** Some publishers go on giving a row for each day, with 0 on the days that have no report. */
    static Optional<SlowSeries> find(SeriesValues series, boolean cumulative) {
        return among(series, 1).or(() -> {
            SeriesValues reports = series.filter(
                    index -> series.value(index) != (cumulative && index > 0 ? series.value(index - 1) : 0));
            // A series of few cases has many true zeros, so only a weekly rhythm of larger counts is believed.
            return among(reports, 0)
                    .filter(slow -> slow.every() == 7 && slow.from > reports.step(0))
                    .filter(slow -> reports.value(reports.count() - 1) >= slow.every())
                    .filter(slow -> series.step(series.count() - 1) - slow.last < slow.every());
        });
    }

    /** @param slack how many steps a holiday may move one of a long gap's readings */
    private static Optional<SlowSeries> among(SeriesValues series, int slack) {
        int newest = series.count() - 1;
        if (newest < MIN_GAPS) {
            return Optional.empty();
        }
        long every = IntStream.range(0, MIN_GAPS)
                .mapToLong(age -> gapBefore(series, newest - age))
                .sorted()
                .toArray()[MIN_GAPS / 2];
        long allowed = every < 4 ? 0 : slack * (1 + every / 15);
        int start = newest;
        while (every > 1 && start > 0 && Math.abs(gapBefore(series, start) - every) <= allowed) {
            start--;
        }
        int gaps = newest - start;
        long span = series.step(newest) - series.step(start);
        if (gaps < 2 || span < MIN_STEPS || (start > 0 && !wasDense(series, start))) {
            return Optional.empty();
        }
        boolean isLevel = start > 0
                && median(series, start + 1, Math.min(newest, start + MIN_GAPS))
                        < Math.sqrt((double) every) * median(series, start - MIN_DENSE, start - 1);
        long from = series.step(start == 0 ? 0 : start + 1);
        // Two even gaps may be chance, unless the readings have grown to match them.
        return Optional.of(new SlowSeries(series.id(), (double) span / gaps, from, series.step(newest), isLevel))
                .filter(unused -> gaps >= MIN_GAPS || !isLevel);
    }

    long every() {
        return Math.round(meanGap);
    }

    /** The reading at the change may follow a gap of its own, and weekends may be absent. */
    private static boolean wasDense(SeriesValues series, int start) {
        return start >= MIN_DENSE && series.step(start - 1) - series.step(start - MIN_DENSE) <= MIN_DENSE + 2;
    }

    private static long gapBefore(SeriesValues series, int index) {
        return series.step(index) - series.step(index - 1);
    }

    private static double median(SeriesValues series, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToDouble(series::value)
                .sorted()
                .toArray()[(last - first) / 2];
    }

    /** The gap as a length of time. One of about a month is a month. */
    StepSize interval(StepSize step) {
        double days = meanGap * step.nominal().toSeconds() / Duration.ofDays(1).toSeconds();
        int amount = Math.toIntExact(Math.min(99_999, every() * step.amount()));
        return StepSize.parse(days > 29 && days < 33 ? "1mo" : new StepSize(amount, step.unit()).toString());
    }
}
