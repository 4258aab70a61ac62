package faircast.fairness.slices;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.Figure;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.fairness.scores.Interval;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import faircast.fairness.statistics.PerHead;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches some steps for a panel's worst-served slices, and tests them on others.
 *
 * <p>A slice is confirmed if it passes two tests. It must be served worse again on steps that the search did not see,
 * which rules out the luck of one window. And on one of the two runs of steps it must stand out from every slice that
 * was tried, which rules out a few series that are always badly served and happen to share an attribute.
 */
public final class SliceFinder {
    static final String NO_ATTRIBUTES = "no attribute sets enough series apart";
    static final String TOO_SOON = "a search needs later steps to confirm it";

    /** On unseen steps, chance gives this about once in 700. */
    private static final double CONFIRMING_Z = 3;

    /** A confirmed slice stays at this lower bar, so that it does not come and go. */
    private static final double STAYING_Z = 2;

    private static final Comparator<Slice> BY_Z = Comparator.comparingDouble(Slice::z);

    private final Panel panel;
    private final Catalog catalog;
    private final int minSize;
    private final double promised;
    private final List<String> declared;
    private final List<Dimension> dimensions;
    private final SliceWords words;

    /** By their places in the catalog. Each report tests the same candidates again, until the next search. */
    private final Map<List<Slice.Condition>, BitSet> members = new HashMap<>();

    public SliceFinder(Panel panel, Catalog catalog) {
        this.panel = panel;
        this.catalog = catalog;
        this.minSize = AuditSettings.of(panel).minGroupSize();
        this.promised = Interval.judged(panel.levels()).map(Interval::level).orElse(Double.NaN);
        this.declared = List.copyOf(catalog.series().keySet());
        AttributeRoles roles = AttributeRoles.of(panel, catalog);
        this.words = new SliceWords(AuditSettings.nounOf(panel), roles);
        this.dimensions = declared.size() < 2 * minSize ? List.of() : Dimension.allOf(catalog, roles, minSize);
    }

    public boolean hasAttributes() {
        return !dimensions.isEmpty();
    }

    /** The slices that a search of the earlier half of a period finds, and the later half confirms. */
    public Slices find(Halves period) {
        if (!hasAttributes()) {
            return Slices.none(NO_ATTRIBUTES);
        }
        return period.split()
                .map(split -> {
                    SliceSearch search = search(measure(split.earlier()), split.earlierSteps());
                    List<MeasuredSeries> later = measure(split.later());
                    Map<Slice.Measure, Slice> clearest = new EnumMap<>(Slice.Measure.class);
                    search.candidates().stream()
                            .flatMap(candidate -> confirm(candidate, later, split.laterSteps()).stream())
                            .forEach(slice -> clearest.merge(slice.measure(), slice, BinaryOperator.maxBy(BY_Z)));
                    return resultOf(search, clearest.values().stream());
                })
                .orElse(Slices.none(TOO_SOON));
    }

    static Slices resultOf(SliceSearch search, Stream<Slice> confirmed) {
        return new Slices(
                search.compared() > 0 ? Figure.of((double) search.compared(), "") : Figure.absent(NO_ATTRIBUTES),
                confirmed.sorted(BY_Z.reversed()).toList());
    }

    /** One entry for each measure. Series that are not declared have no attributes, and take no part. */
    List<MeasuredSeries> measure(Totals totals) {
        List<Map.Entry<String, Tally>> all = totals.bySeries();
        PerHead perHead =
                new PerHead(panel, catalog, all.stream().map(Map.Entry::getKey).toList());
        List<MeasuredSeries.Scored> scored = all.stream()
                .map(entry -> new MeasuredSeries.Scored(
                        Collections.binarySearch(declared, entry.getKey()),
                        perHead.weightOf(entry.getKey()),
                        entry.getValue()))
                .filter(series -> series.position() >= 0)
                .toList();
        return Stream.of(Slice.Measure.values())
                .map(measure -> new MeasuredSeries(measure, scored, promised, minSize))
                .toList();
    }

    SliceSearch search(List<MeasuredSeries> measures, Slice.Steps steps) {
        members.clear();
        return SliceSearch.of(dimensions, measures, steps);
    }

    Optional<Slice> confirm(Candidate candidate, List<MeasuredSeries> unseen, Slice.Steps steps) {
        return test(candidate, unseen, steps)
                .filter(slice ->
                        slice.z() >= CONFIRMING_Z && Math.max(slice.z(), candidate.z()) >= candidate.chanceZ());
    }

    Optional<Slice> confirmAgain(Candidate candidate, List<MeasuredSeries> unseen, Slice.Steps steps) {
        return test(candidate, unseen, steps).filter(slice -> slice.z() >= STAYING_Z);
    }

    private BitSet membersOf(Candidate candidate) {
        BitSet inSlice = new BitSet();
        IntStream.range(0, declared.size())
                .filter(position -> candidate.holds(declared.get(position), catalog))
                .forEach(inSlice::set);
        return inSlice;
    }

    private Optional<Slice> test(Candidate candidate, List<MeasuredSeries> unseen, Slice.Steps steps) {
        MeasuredSeries measured = unseen.stream()
                .filter(one -> one.measure() == candidate.measure())
                .findFirst()
                .orElseThrow();
        SliceSums sums =
                measured.sumsOf(members.computeIfAbsent(candidate.conditions(), unused -> membersOf(candidate)));
        if (!measured.canJudge(sums) || !measured.isWorse(sums)) {
            return Optional.empty();
        }
        double rest = measured.all().minus(sums).figure();
        return Optional.of(new Slice(
                words.of(candidate.conditions()),
                SliceWords.finding(candidate.measure(), sums.figure(), rest, promised),
                candidate.conditions(),
                candidate.measure(),
                (int) sums.count(),
                sums.figure(),
                rest,
                sums.z(measured.all()),
                candidate.searched(),
                steps));
    }
}
