package faircast.fairness.slices;

import faircast.core.panel.Bands;
import faircast.fairness.report.Slice.Condition;
import faircast.fairness.report.Slice.Measure;
import faircast.fairness.statistics.BiasText;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumSet;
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
    private final AttributeRoles roles;

    SliceWords(String noun, AttributeRoles roles) {
        this.noun = noun;
        this.roles = roles;
    }

    /** In the order in which they are said. */
    private enum Form {
        PEOPLE,
        PLACE,
        NAMED,
        SHARE
    }

    String of(List<Condition> conditions) {
        StringBuilder words = new StringBuilder(noun);
        Set<Form> said = EnumSet.noneOf(Form.class);
        for (Condition condition :
                conditions.stream().sorted(Comparator.comparing(this::formOf)).toList()) {
            Form form = formOf(condition);
            boolean isFirst = said.add(form);
            String value = condition.value().orElseGet(() -> rangeOf(condition));
            words.append(
                    switch (form) {
                        case PEOPLE -> peopleOf(condition, value);
                        case PLACE -> " in " + value;
                        case NAMED -> (isFirst ? " with " : " and ") + condition.attribute() + " " + value;
                        case SHARE ->
                            (isFirst ? " that are " : " and ") + shareOf(condition) + " " + condition.attribute();
                    });
        }
        return words.toString();
    }

    private Form formOf(Condition condition) {
        if (condition.value().isPresent()) {
            boolean isName = condition.value().get().chars().anyMatch(Character::isLetter);
            return isName && PLACES.contains(condition.attribute().toLowerCase(Locale.ROOT)) ? Form.PLACE : Form.NAMED;
        }
        if (roles.population().equals(Optional.of(condition.attribute()))) {
            return Form.PEOPLE;
        }
        return roles.shares().contains(condition.attribute()) ? Form.SHARE : Form.NAMED;
    }

    private static String peopleOf(Condition condition, String range) {
        if (condition.until().isEmpty()) {
            return " of " + range.replace(" or more", " people or more");
        }
        return (condition.from().isEmpty() ? " " : " of ") + range + " people";
    }

    private static String rangeOf(Condition condition) {
        Bands bands = new Bands(Stream.concat(condition.from().stream(), condition.until().stream())
                .toList());
        return bands.labels().get(condition.from().isPresent() ? 1 : 0);
    }

    private static String shareOf(Condition condition) {
        Optional<String> from = condition.from().map(SliceWords::percent);
        return condition
                .until()
                .map(until -> from.map(low -> low + " to ").orElse("under ") + percent(until))
                .orElseGet(() -> "at least " + from.orElseThrow());
    }

    private static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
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
                "Their means add up to " + BiasText.of(value) + " their outcomes, against " + BiasText.of(rest)
                        + " for the rest.";
        };
    }
}
