package faircast.core.calendar;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Consecutive days, with both ends included. It is written {@code 2024-09-02/2024-12-20}, or {@code 2025-01-06}. */
public record DaySpan(LocalDate first, LocalDate last) {
    public DaySpan {
        if (last.isBefore(first)) {
            throw new IllegalArgumentException("ends on " + last + ", before it starts on " + first);
        }
    }

    /** @throws IllegalArgumentException with a message that continues a sentence about the text */
    static DaySpan parse(String text) {
        String[] ends = text.split("\\s*/\\s*", 2);
        try {
            return new DaySpan(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "is not a day such as 2025-01-06, or a first and a last such as 2024-09-02/2024-12-20", e);
        }
    }

    /** The same days in order, as the fewest spans. */
    public static List<DaySpan> merged(Collection<DaySpan> spans) {
        List<DaySpan> merged = new ArrayList<>();
        for (DaySpan next :
                spans.stream().sorted(Comparator.comparing(DaySpan::first)).toList()) {
            int end = merged.size() - 1;
            if (end < 0 || next.first.toEpochDay() > merged.get(end).last.toEpochDay() + 1) {
                merged.add(next);
            } else if (next.last.isAfter(merged.get(end).last)) {
                merged.set(end, new DaySpan(merged.get(end).first, next.last));
            }
        }
        return merged;
    }

    @Override
    public String toString() {
        return first.equals(last) ? first.toString() : first + "/" + last;
    }
}
