package faircast.fairness.headline;

import faircast.core.panel.NamedGrouping;
import faircast.core.time.Grid;
import faircast.fairness.headline.Gap.Pair;
import faircast.fairness.headline.Spell.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Finds the spells in a run of reports. A spell is a run of windows in which one side's loss is beyond the tolerance.
 *
 * <p>Its first and last windows are clearly beyond it and share no step, so one shock makes no spell. And one of its
 * windows stands out among all the groups and windows that were looked at, so that fifty states seldom make one by
 * chance.
 */
final class Spells {
    private static final Comparator<Spell> ORDER = Comparator.comparing(
                    (Spell spell) -> !spell.grouping().equals(NamedGrouping.PRIMARY))
            .thenComparing(Spell::grouping)
            .thenComparing(Spell::weight, Comparator.reverseOrder());

    private final Map<Pair, Gap> overall = new HashMap<>();
    private final Map<Pair, List<Gap>> byWindow = new LinkedHashMap<>();
    private final ReportGaps whole;
    private final long lastWindowEnd;
    private final Grid grid;
    private final double bound;
    private final double windowsCompared;

    Spells(ReportGaps whole, List<ReportGaps> windows, Grid grid, double tolerance, int reportsPerWindow) {
        this.whole = whole;
        this.lastWindowEnd = (windows.isEmpty() ? whole : last(windows)).lastStep();
        this.grid = grid;
        this.bound = 1 + tolerance;
        this.windowsCompared = Math.max(1, (double) windows.size() / reportsPerWindow);
        whole.gaps().forEach(gap -> overall.put(gap.pair(), gap));
        whole.gaps().forEach(gap -> byWindow.put(gap.pair(), new ArrayList<>()));
        windows.stream()
                .flatMap(ReportGaps::declared)
                .forEach(gap -> byWindow.computeIfAbsent(gap.pair(), unused -> new ArrayList<>())
                        .add(gap));
    }

    /** By grouping, and then the weightiest first. */
    List<Spell> all() {
        return byWindow.entrySet().stream()
                .flatMap(pair -> Stream.of(Side.values()).flatMap(side -> of(pair.getKey(), side, pair.getValue())))
                .sorted(ORDER)
                .toList();
    }

    /** How many of a grouping's groups were compared with a reference. */
    long comparedIn(String grouping) {
        return byWindow.keySet().stream()
                .filter(pair -> pair.grouping().equals(grouping))
                .map(Pair::group)
                .distinct()
                .count();
    }

    /** The whole period's gap, if that too has the spell's side clearly worse off. */
    Optional<Gap> overall(Spell spell) {
        return overall(new Pair(spell.grouping(), spell.group(), spell.reference()), spell.worse());
    }

    private Optional<Gap> overall(Pair pair, Side side) {
        return Optional.ofNullable(overall.get(pair)).filter(gap -> gap.standsOut(side, bound, byWindow.size()));
    }

    private Stream<Spell> of(Pair pair, Side side, List<Gap> gaps) {
        List<Spell> found = runs(gaps, side).stream()
                .filter(run -> run.get(0).lastStep() < last(run).firstStep())
                .filter(run ->
                        run.stream().anyMatch(gap -> gap.standsOut(side, bound, byWindow.size() * windowsCompared)))
                .map(run -> spell(side, run, run.size()))
                .toList();
        return found.isEmpty() ? overall(pair, side).map(gap -> spell(side, List.of(gap), 0)).stream() : found.stream();
    }

    /** Each run of windows beyond the tolerance, from its first clear one to its last. Unjudged steps end a run. */
    private List<List<Gap>> runs(List<Gap> gaps, Side side) {
        List<List<Gap>> runs = new ArrayList<>();
        int first = -1;
        int last = -1;
        for (int at = 0; at < gaps.size(); at++) {
            Gap gap = gaps.get(at);
            if (gap.clearlyExceeds(side, bound)) {
                first = first < 0 ? at : first;
                last = at;
            }
            boolean goesOn = at + 1 < gaps.size()
                    && gaps.get(at + 1).exceeds(side, bound)
                    && gaps.get(at + 1).firstStep() <= gap.lastStep() + 1;
            if (first >= 0 && !goesOn) {
                runs.add(gaps.subList(first, last + 1));
                first = -1;
            }
        }
        return runs;
    }

    private Spell spell(Side side, List<Gap> run, int windowCount) {
        Pair pair = run.get(0).pair();
        long firstStep = startOf(run.get(0));
        long lastStep = endOf(last(run));
        double loss = typical(run, Gap::loss);
        double aer = typical(run, gap -> gap.aer().value());
        return new Spell(
                pair.grouping(),
                pair.group(),
                pair.reference(),
                side,
                grid.format(firstStep),
                grid.format(lastStep),
                lastStep - firstStep + 1,
                windowCount,
                loss,
                loss / aer,
                aer,
                run.stream()
                        .map(gap -> gap.aer().value())
                        .max(Comparator.comparingDouble(side::facing))
                        .orElseThrow(),
                ifRatio(typical(run, Gap::hardness)),
                ifRatio(typical(run, gap -> gap.modelPart().value())),
                typical(run, gap -> gap.modelPart().least(side)) > 1);
    }

    /** A gap shows in every window that touches it, so a spell is dated by their middles, or by the period's ends. */
    private long startOf(Gap gap) {
        return gap.firstStep() <= whole.firstStep()
                ? whole.firstStep()
                : Math.min(whole.lastStep(), Math.floorDiv(gap.firstStep() + gap.lastStep() + 1, 2));
    }

    private long endOf(Gap gap) {
        return gap.lastStep() >= Math.min(whole.lastStep(), lastWindowEnd)
                ? whole.lastStep()
                : Math.floorDiv(gap.firstStep() + gap.lastStep(), 2);
    }

    /** The geometric mean, under which the parts of a gap still multiply to the whole. */
    private static double typical(List<Gap> run, ToDoubleFunction<Gap> figure) {
        return Math.exp(
                run.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
    }

    private static Optional<Double> ifRatio(double value) {
        return Optional.of(value).filter(ratio -> ratio > 0 && Double.isFinite(ratio));
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
