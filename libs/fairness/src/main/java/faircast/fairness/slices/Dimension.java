package faircast.fairness.slices;

import faircast.core.panel.Bands;
import faircast.core.panel.Catalog;
import faircast.fairness.report.Slice.Condition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way to cut a catalog's series by an attribute: into its values, or into bands of its numbers.
 *
 * @param codes by series, in the catalog's order: its value's or band's number, or {@code codeCount} if it has none
 * @param ranges the runs of codes that a slice may take
 */
record Dimension(String attribute, int[] codes, int codeCount, List<Range> ranges) {
    private static final int BANDS = 10;
    private static final int MAX_VALUES = 200;

    /** The cost grows with the square of this. */
    private static final int MAX_DIMENSIONS = 20;

    /** From one code, included, until another, excluded. */
    record Range(int from, int until, List<Condition> conditions) {
        /** How many values and bounds it takes to say it. */
        int terms() {
            return (int) conditions.stream()
                    .flatMap(condition -> Stream.of(condition.value(), condition.from(), condition.until()))
                    .filter(Optional::isPresent)
                    .count();
        }
    }

    /** The dimension that cuts nothing. Paired with it, another gives the slices of its one attribute. */
    static Dimension whole(int seriesCount) {
        return new Dimension("", new int[seriesCount], 1, List.of(new Range(0, 1, List.of())));
    }

    /** Those that most series have come first. */
    static List<Dimension> allOf(Catalog catalog, AttributeRoles roles, int minSize) {
        return catalog.attributeNames().stream()
                .flatMap(name -> cutsOf(catalog, name, roles, minSize))
                .filter(dimension -> !dimension.ranges.isEmpty())
                .sorted(Comparator.comparingLong(Dimension::uncoded))
                .limit(MAX_DIMENSIONS)
                .toList();
    }

    /** Whole numbers may be names, as a grade's is, so they are cut both ways. A fraction that repeats was only rounded. */
    private static Stream<Dimension> cutsOf(Catalog catalog, String attribute, AttributeRoles roles, int minSize) {
        if (roles.names().contains(attribute)) {
            return Stream.of(ofValues(catalog, attribute, minSize));
        }
        double[] numbers = catalog.series().keySet().stream()
                .mapToDouble(series -> catalog.number(series, attribute))
                .toArray();
        Dimension bands = ofBands(attribute, numbers);
        return Arrays.stream(numbers).anyMatch(number -> Math.abs(number % 1) > 0)
                ? Stream.of(bands)
                : Stream.of(ofValues(catalog, attribute, minSize), bands);
    }

    private static Dimension ofValues(Catalog catalog, String attribute, int minSize) {
        List<Optional<String>> texts = catalog.series().keySet().stream()
                .map(series -> catalog.text(series, attribute))
                .toList();
        List<String> values = texts.stream()
                .flatMap(Optional::stream)
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(entry -> entry.getValue() >= minSize && entry.getValue() < texts.size())
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_VALUES)
                .map(Map.Entry::getKey)
                .toList();
        Map<String, Integer> codeOf =
                IntStream.range(0, values.size()).boxed().collect(Collectors.toMap(values::get, code -> code));
        return new Dimension(
                attribute,
                texts.stream()
                        .mapToInt(text -> text.map(codeOf::get).orElse(values.size()))
                        .toArray(),
                values.size(),
                IntStream.range(0, values.size())
                        .mapToObj(code -> new Range(
                                code,
                                code + 1,
                                List.of(new Condition(
                                        attribute, Optional.of(values.get(code)), Optional.empty(), Optional.empty()))))
                        .toList());
    }

    private static Dimension ofBands(String attribute, double[] numbers) {
        Bands bands = Bands.even(numbers, BANDS);
        int count = bands.cuts().size() + 1;
        List<Range> ranges = new ArrayList<>();
        for (int from = 0; from < count; from++) {
            for (int until = from + 1; until <= (from == 0 ? count - 1 : count); until++) {
                Condition condition =
                        new Condition(attribute, Optional.empty(), cutBelow(bands, from), cutBelow(bands, until));
                ranges.add(new Range(from, until, List.of(condition)));
            }
        }
        int[] codes = Arrays.stream(numbers)
                .mapToInt(number -> Double.isNaN(number) ? count : bands.of(number))
                .toArray();
        return new Dimension(attribute, codes, count, List.copyOf(ranges));
    }

    private static Optional<Double> cutBelow(Bands bands, int band) {
        return band == 0 || band > bands.cuts().size()
                ? Optional.empty()
                : Optional.of(bands.cuts().get(band - 1));
    }

    /** By their places in the catalog. */
    BitSet membersOf(Range range) {
        BitSet members = new BitSet(codes.length);
        IntStream.range(0, codes.length)
                .filter(series -> codes[series] >= range.from && codes[series] < range.until)
                .forEach(members::set);
        return members;
    }

    private long uncoded() {
        return Arrays.stream(codes).filter(code -> code == codeCount).count();
    }
}
