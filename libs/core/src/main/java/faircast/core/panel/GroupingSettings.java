package faircast.core.panel;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code groupings} section. */
final class GroupingSettings {
    private static final String SECTION = "groupings";

    static final List<String> KEYS = Stream.of("by", "shares", "cuts", "labels", "bands", "cross", "reference")
            .map(key -> SECTION + ".*." + key)
            .toList();

    /** Their figures share one record of each report. */
    private static final int MAX_GROUPINGS = 8;

    private static final int MAX_BANDS = 100;

    private final Settings settings;
    private final Groups primary;

    GroupingSettings(Settings settings, Groups primary) {
        this.settings = settings;
        this.primary = primary;
    }

    List<NamedGrouping> read() {
        List<String> names = settings.namesUnder(SECTION);
        if (names.size() > MAX_GROUPINGS) {
            throw new InputException("there are " + names.size() + " groupings; keep at most " + MAX_GROUPINGS);
        }
        return names.stream().map(this::groupingOf).toList();
    }

    /** Which of some even bands is the largest changes by chance, so their reference is the lowest. */
    private NamedGrouping groupingOf(String name) {
        GroupRule rule = ruleOf(name);
        Optional<String> reference = settings.text(key(name, "reference"));
        if (rule instanceof GroupRule.EvenBands even) {
            checkReference(name, even.labels());
            return new NamedGrouping(
                    name, rule, reference.or(() -> even.labels().stream().findFirst()));
        }
        return new NamedGrouping(name, rule, reference);
    }

    private void checkReference(String name, List<String> labels) {
        String key = key(name, "reference");
        if (settings.text(key).filter(reference -> !labels.contains(reference)).isPresent()) {
            throw settings.invalid(key, "must be one of " + String.join("; ", labels));
        }
    }

    private GroupRule ruleOf(String name) {
        if (!name.matches("[\\p{L}\\p{N}_-]{1,50}") || name.equals(NamedGrouping.PRIMARY)) {
            throw new InputException(
                    "the grouping \"" + name + "\" needs a name of up to 50 letters, digits and dashes,"
                            + " other than " + NamedGrouping.PRIMARY);
        }
        if (countOf(name, "by", "shares", "cross") != 1) {
            throw new InputException(SECTION + "." + name + " needs exactly one of by, shares and cross");
        }
        if (countOf(name, "cuts", "bands", "labels") > 0) {
            return bandsOf(name);
        }
        if (settings.has(key(name, "cross"))) {
            return crossingOf(key(name, "cross"));
        }
        Groups groups =
                new Groups(settings.text(key(name, "by")), settings.texts(key(name, "shares")), Optional.empty());
        if (!groups.areDeclared()) {
            throw new InputException(SECTION + "." + name + " names no attribute");
        }
        return new GroupRule.Attributes(groups);
    }

    private GroupRule bandsOf(String name) {
        String attribute = settings.text(key(name, "by"))
                .orElseThrow(() -> new InputException(
                        SECTION + "." + name + " has bands, and needs by: the attribute that holds the number"));
        if (!settings.has(key(name, "bands"))) {
            return cutOf(name, attribute);
        }
        if (countOf(name, "cuts", "labels") > 0) {
            throw new InputException(
                    SECTION + "." + name + " takes bands (how many), or cuts and their labels; not both");
        }
        return new GroupRule.EvenBands(
                attribute,
                settings.integer(key(name, "bands"), 2, MAX_BANDS)
                        .orElseThrow(() -> settings.invalid(key(name, "bands"), "must say how many")));
    }

    private GroupRule cutOf(String name, String attribute) {
        List<Double> cuts = settings.numbers(key(name, "cuts"));
        if (cuts.isEmpty()
                || cuts.size() >= MAX_BANDS
                || IntStream.range(1, cuts.size()).anyMatch(i -> cuts.get(i) <= cuts.get(i - 1))) {
            throw settings.invalid(
                    key(name, "cuts"),
                    "must be 1 to " + (MAX_BANDS - 1) + " ascending numbers, with no commas in them: [10000, 50000]");
        }
        Bands bands = new Bands(cuts);
        String key = key(name, "labels");
        List<String> labels = settings.has(key) ? settings.texts(key) : bands.labels();
        if (labels.size() != cuts.size() + 1 || labels.stream().distinct().count() != labels.size()) {
            throw settings.invalid(key, "must be " + (cuts.size() + 1) + " different names, one more than the cuts");
        }
        checkReference(name, labels);
        return new GroupRule.Cut(attribute, bands, labels);
    }

    private GroupRule crossingOf(String key) {
        List<String> parts = settings.items(key).stream().distinct().toList();
        List<String> known = Stream.concat(
                        Stream.of(NamedGrouping.PRIMARY).filter(unused -> primary.areDeclared()),
                        settings.namesUnder(SECTION).stream().filter(name -> !settings.has(key(name, "cross"))))
                .toList();
        if (parts.size() < 2 || !known.containsAll(parts)) {
            throw settings.invalid(
                    key,
                    "must name two or more groupings that are not crossings themselves"
                            + (known.isEmpty() ? "" : "; there are " + String.join(", ", known)));
        }
        return new GroupRule.Crossing(parts.stream()
                .map(part -> part.equals(NamedGrouping.PRIMARY) ? new GroupRule.Attributes(primary) : ruleOf(part))
                .toList());
    }

    private long countOf(String name, String... keys) {
        return Stream.of(keys).filter(key -> settings.has(key(name, key))).count();
    }

    private static String key(String name, String key) {
        return SECTION + "." + name + "." + key;
    }
}
