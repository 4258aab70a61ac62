package faircast.tables.cells;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells such as {@code 2023-01-07 07:00-08:00}: an hour's span, or a time and its offset. One cell is ambiguous, so the
 * whole column decides.
 */
final class HourSpans {
    private static final Pattern FORM = Pattern.compile("(.+[ Tt_](\\d\\d?):(\\d\\d))-(\\d\\d?):(\\d\\d)");
    private static final int DAY = 24 * 60;
    private static final int MAX_OFFSET = 18 * 60;

    /** In minutes since midnight. */
    private record Span(int start, int end) {
        static Span of(Matcher cell) {
            return new Span(minutes(cell, 2), minutes(cell, 4));
        }

        boolean endsBy(Span next) {
            int length = Math.floorMod(end - start, DAY);
            return length > 0 && length <= Math.min(DAY / 2, Math.floorMod(next.start - start, DAY));
        }
    }

    private HourSpans() {}

    /** The date and the first time, if the cell has this form. */
    static Optional<String> startOf(String cell) {
        return match(cell).map(form -> form.group(1));
    }

    /** The same, if the second time is too large to be an offset. */
    static Optional<String> evidentStartOf(String cell) {
        return match(cell).filter(form -> Span.of(form).end() > MAX_OFFSET).map(form -> form.group(1));
    }

    /**
     * Whether the cells are spans: most end by the time that the next starts. Times with offsets, if read as spans,
     * overlap or run backward.
     */
    static boolean areSpans(Stream<String> column) {
        List<Span> spans = column.flatMap(cell -> match(cell).stream())
                .map(Span::of)
                .distinct()
                .sorted(Comparator.comparingInt(Span::start))
                .toList();
        long fitting = IntStream.range(0, spans.size())
                .filter(i -> spans.get(i).endsBy(spans.get((i + 1) % spans.size())))
                .count();
        return 2 * fitting > spans.size();
    }

    private static Optional<Matcher> match(String cell) {
        return Optional.of(FORM.matcher(cell.strip())).filter(Matcher::matches);
    }

    private static int minutes(Matcher cell, int hourGroup) {
        return 60 * Integer.parseInt(cell.group(hourGroup)) + Integer.parseInt(cell.group(hourGroup + 1));
    }
}
