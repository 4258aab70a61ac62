package faircast.fairness.slices;

import faircast.core.panel.Bands;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.Slice.Condition;
import faircast.fairness.report.Slice.Measure;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Puts a slice in words: {@code counties under 10,000 people in Texas}. */
final class SliceWords {
    /** Attributes that a series is "in". Any other is named: "with direction N". */
    private static final Set<String> PLACES =
            Set.of("borough", "city", "country", "county", "district", "province", "region", "state", "town");

    private final String noun;
    private final Optional<String> population;

    SliceWords(Panel panel) {
        this.noun = AuditSettings.nounOf(panel);
        this.population = panel.population();
    }

    /** In the order in which they are said. */
    private enum Form {
        PEOPLE,
        PLACE,
        NAMED
    }

    String of(List<Condition> conditions) {
        StringBuilder words = new StringBuilder(noun);
        String link = " with ";
        for (Condition condition :
                conditions.stream().sorted(Comparator.comparing(this::formOf)).toList()) {
            String value = condition.value().orElseGet(() -> rangeOf(condition));
            switch (formOf(condition)) {
                case PEOPLE ->
                    words.append(condition.from().isEmpty() ? " " : " of ")
                            .append(value)
                            .append(" people");
                case PLACE -> words.append(" in ").append(value);
                case NAMED -> {
                    words.append(link).append(condition.attribute()).append(' ').append(value);
                    link = " and ";
                }
            }
        }
        return words.toString();
    }

    private Form formOf(Condition condition) {
        if (condition.value().isEmpty()) {
            return population.equals(Optional.of(condition.attribute())) ? Form.PEOPLE : Form.NAMED;
        }
        boolean isName = condition.value().get().chars().anyMatch(Character::isLetter);
        return isName && PLACES.contains(condition.attribute().toLowerCase(Locale.ROOT)) ? Form.PLACE : Form.NAMED;
    }

    private static String rangeOf(Condition condition) {
        Bands bands = new Bands(Stream.concat(condition.from().stream(), condition.until().stream())
                .toList());
        return bands.labels().get(condition.from().isPresent() ? 1 : 0);
    }

    static String finding(Measure measure, double value, double rest, double promised) {
        return switch (measure) {
            case SKILL ->
                String.format(
                        Locale.ROOT,
                        "Their error is %.2f times the last value's, against %.2f for the rest.",
                        value,
                        rest);
            case COVERAGE ->
                String.format(
                        Locale.ROOT,
                        "Their %.0f%% intervals hold %.0f%% of outcomes, against %.0f%% for the rest.",
                        100 * promised,
                        100 * value,
                        100 * rest);
            case LOW_BIAS, HIGH_BIAS ->
                "Their means add up to " + bias(value) + " their outcomes, against " + bias(rest) + " for the rest.";
        };
    }

    private static String bias(double share) {
        double percent = 100 * Math.abs(share);
        return String.format(
                Locale.ROOT, percent < 10 ? "%.1f%% %s" : "%.0f%% %s", percent, share < 0 ? "under" : "over");
    }
}
