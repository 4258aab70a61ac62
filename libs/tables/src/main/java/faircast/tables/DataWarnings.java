package faircast.tables;

import faircast.core.history.Frame;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.gather.UnfinishedRows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Things in the readings that would spoil the forecasts, and that only the user can confirm. They are never acted on. */
final class DataWarnings {
    private static final int MAX_SAMPLED = 200_000;
    private static final Pattern CODE = Pattern.compile("-1|-9+(\\.9+)?|9{3,}(\\.9+)?|-([5-8])\\3{3,}|-32768|65535");
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((grand|sub)[ -]?)?totals?(:| .*)?|.* total|all( \\w+){0,2}|overall|sum|gesamt|insgesamt");

    private final Readings readings;
    private final List<Frame> frames;
    private final int seriesCount;

    private DataWarnings(Readings readings) {
        this.readings = readings;
        this.frames = readings.frames();
        this.seriesCount = readings.series().size();
    }

    static List<Warning> of(Readings readings) {
        DataWarnings warnings = new DataWarnings(readings);
        return Stream.of(warnings.runningTotals(), warnings.missingCode(), warnings.totalRows())
                .flatMap(Optional::stream)
                .toList();
    }

    static Warning unfinishedRows(UnfinishedRows.Flag flag) {
        String key = "rows.drop." + flag.column().replaceAll("[^\\p{L}\\p{N}_-]+", "_");
        return new Warning(
                CellText.shown(flag.column()) + " is " + CellText.shown(flag.values(), 3) + " in "
                        + CellText.counted(flag.rows(), "row") + " from " + flag.firstTime()
                        + " on, which may mark values that are not yet complete",
                key,
                flag.values());
    }

    static boolean looksCumulative(Readings readings) {
        return readings.panel().values().cumulative()
                || new DataWarnings(readings).runningTotals().isPresent();
    }

    /** Values look like running totals if they almost never fall, and have at least doubled. */
    private Optional<Warning> runningTotals() {
        long rises = 0;
        long falls = 0;
        double first = 0;
        double last = 0;
        for (int series = 0; series < seriesCount; series += 1 + seriesCount / 200) {
            int position = series;
            double[] own = frames.stream()
                    .mapToDouble(frame -> frame.values()[position])
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            for (int i = 1; i < own.length; i++) {
                rises += own[i] > own[i - 1] ? 1 : 0;
                falls += own[i] < own[i - 1] ? 1 : 0;
            }
            first += own.length == 0 ? 0 : own[0];
            last += own.length == 0 ? 0 : own[own.length - 1];
        }
        boolean likely = frames.size() >= 6 && rises >= 5 && falls * 20 <= rises && last > 0 && last >= 2 * first;
        return Optional.of(new Warning("the values look like running totals", "values.cumulative", List.of("true")))
                .filter(unused -> likely && !readings.panel().settings().has("values.cumulative"));
    }

    /** The lowest or highest reading, when it is a usual code and stands well apart from the rest. */
    private Optional<Warning> missingCode() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Frame frame : frames) {
            for (double value : frame.values()) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        int stride = (int) (1 + (long) frames.size() * seriesCount / MAX_SAMPLED);
        double[] sample = IntStream.iterate(0, i -> i < frames.size(), i -> i + stride)
                .mapToObj(frames::get)
                .flatMapToDouble(frame -> Arrays.stream(frame.values()))
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        List<String> codes = Stream.of(low, high)
                .distinct()
                .filter(value -> isCode(value, sample))
                .map(CellText::plain)
                .toList();
        return Optional.of(new Warning(
                        String.join(" and ", codes) + " may be a code for no reading", "values.missing", codes))
                .filter(unused -> !codes.isEmpty());
    }

    private static boolean isCode(double extreme, double[] sorted) {
        double[] rest = Arrays.stream(sorted).filter(value -> value != extreme).toArray();
        if (rest.length < 3) {
            return false;
        }
        if (extreme == 0) {
            // Counts come down to zero by degrees. A speed that drops straight to it is a sensor that has stopped.
            return sorted.length - rest.length > 1 && rest[rest.length / 100] > Math.max(3, rest[rest.length / 2] / 8);
        }
        boolean apart = extreme < 0
                ? rest[0] >= 0 || rest[0] - extreme > rest[rest.length - 1] - rest[0]
                : extreme > 2 * rest[rest.length - 1];
        return apart && CODE.matcher(CellText.plain(extreme)).matches();
    }

    private Optional<Warning> totalRows() {
        List<String> named = readings.series().stream()
                .filter(id -> Arrays.stream(id.split(Ids.JOINER, -1)).anyMatch(TOTAL.asMatchPredicate()))
                .toList();
        List<String> totals = named.isEmpty() || named.size() == seriesCount
                ? sumOfTheRest().stream().toList()
                : named;
        if (totals.isEmpty()) {
            return Optional.empty();
        }
        List<String> drop = totals.size() <= 3
                ? totals
                : totals.stream()
                        .map(DataWarnings::patternOf)
                        .distinct()
                        .limit(5)
                        .toList();
        String finding = CellText.shown(totals, 3) + (totals.size() == 1 ? " looks like a total" : " look like totals")
                + " of other series";
        return Optional.of(new Warning(finding, "rows.drop.series", drop));
    }

    /** A filter for ids like this one: its word for a total, with a wildcard for the parts before and after. */
    private static String patternOf(String id) {
        List<String> parts = List.of(id.split(Ids.JOINER, -1));
        int at = IntStream.range(0, parts.size())
                .filter(i -> TOTAL.matcher(parts.get(i)).matches())
                .findFirst()
                .orElse(0);
        String word = parts.get(at).replaceFirst("(?i)^(?!grand |sub ).*(?= total$)", "*");
        return (at > 0 ? "*/" : "") + word + (at < parts.size() - 1 ? "/*" : "");
    }

    /** The largest series, if the others add up to it; or to twice it, as states and their regions do. */
    private Optional<String> sumOfTheRest() {
        List<Frame> recent = frames.subList(Math.max(0, frames.size() - 20), frames.size());
        double[] sums = new double[seriesCount];
        Arrays.setAll(
                sums,
                series -> recent.stream()
                        .mapToDouble(frame -> orZero(frame.values()[series]))
                        .sum());
        int largest = IntStream.range(0, seriesCount)
                .reduce((one, other) -> sums[other] > sums[one] ? other : one)
                .orElse(0);
        boolean adds = IntStream.of(1, 2)
                .anyMatch(levels -> seriesCount > 2 * levels
                        && recent.stream().allMatch(frame -> {
                            double own = orZero(frame.values()[largest]);
                            return Math.abs(Arrays.stream(frame.values())
                                                    .map(DataWarnings::orZero)
                                                    .sum()
                                            - (levels + 1) * own)
                                    <= 0.002 * own;
                        }));
        return Optional.of(readings.series().get(largest))
                .filter(unused -> adds && recent.size() > 1 && sums[largest] > 0);
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
