package faircast.backtest.headline;

import faircast.backtest.headline.Spell.Side;
import faircast.core.time.Grid;
import faircast.fairness.report.Figure;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the spells in a run's reports. A spell is a run of windows in which one side's loss is beyond the tolerance.
 *
 * <p>Its first and last windows are clearly beyond it and share no step, so one shock makes no spell. And one of its
 * windows stands out among all the groups and windows that were looked at, so fifty states make none by chance.
 */
final class Spells {
    private static final String NO_SPLIT = "the last value had no error to compare with";

    private final Report whole;
    private final List<Report> windows;
    private final Grid grid;
    private final double bound;
    private final double groupsCompared;
    private final double windowsCompared;

    /** A group of one grouping, and its reference. */
    private record Pair(String grouping, String group, String reference) {}

    Spells(Report whole, List<Report> windows, Grid grid, double tolerance, int reportsPerWindow) {
        this.whole = whole;
        this.windows = windows;
        this.grid = grid;
        this.bound = 1 + tolerance;
        this.groupsCompared = Math.max(
                1, whole.allGroupings().stream().flatMap(Spells::compared).count());
        this.windowsCompared = Math.max(1, (double) windows.size() / reportsPerWindow);
    }

    /** The judged groups, less the reference. */
    static Stream<GroupFigures> compared(GroupingFigures grouping) {
        return grouping.grouping().reference().stream()
                .flatMap(reference -> grouping.groups().stream()
                        .filter(group -> group.judged() && !group.name().equals(reference)));
    }

    /** By grouping, and then the weightiest first. */
    List<Spell> all() {
        return whole.allGroupings().stream()
                .flatMap(grouping -> of(grouping)
                        .sorted(Comparator.comparingDouble(Spell::weight).reversed()))
                .toList();
    }

    /** The whole period's AER, if that too has the spell's side clearly worse off. */
    Optional<Double> overall(Spell spell) {
        return whole.allGroupings().stream()
                .filter(grouping -> grouping.name().equals(spell.grouping()))
                .flatMap(grouping -> grouping.group(spell.group()).stream())
                .map(group -> new Gap(whole, group))
                .filter(gap -> isClearOverall(gap, spell.worse()))
                .map(Gap::aer)
                .findFirst();
    }

    private boolean isClearOverall(Gap gap, Side side) {
        return gap.clearlyExceeds(side, bound) && gap.standsOut(side, groupsCompared);
    }

    private Stream<Spell> of(GroupingFigures grouping) {
        // Each window has learned groups of its own, which share only their names with those of the whole period.
        Map<String, List<Gap>> byGroup =
                grouping.grouping().basis() == Grouping.Basis.LEARNED ? Map.of() : gapsByGroup(grouping);
        return compared(grouping).flatMap(group -> {
            Pair pair = new Pair(
                    grouping.name(),
                    group.name(),
                    grouping.grouping().reference().orElseThrow());
            List<Gap> gaps = byGroup.getOrDefault(group.name(), List.of());
            return Stream.of(Side.values()).flatMap(side -> of(pair, side, gaps, new Gap(whole, group)));
        });
    }

    private Map<String, List<Gap>> gapsByGroup(GroupingFigures grouping) {
        return windows.stream()
                .flatMap(window -> window.allGroupings().stream()
                        .filter(own -> own.name().equals(grouping.name()))
                        .flatMap(own -> own.groups().stream())
                        .map(group -> new Gap(window, group)))
                .collect(Collectors.groupingBy(gap -> gap.group().name()));
    }

    private Stream<Spell> of(Pair pair, Side side, List<Gap> gaps, Gap overall) {
        List<Spell> found = runs(gaps, side).stream()
                .filter(run ->
                        run.get(0).report().lastStep() < last(run).report().firstStep())
                .filter(run -> run.stream()
                        .anyMatch(gap -> gap.clearlyExceeds(side, bound)
                                && gap.standsOut(side, groupsCompared * windowsCompared)))
                .map(run -> spell(pair, side, run, run.size()))
                .toList();
        return found.isEmpty() && isClearOverall(overall, side)
                ? Stream.of(spell(pair, side, List.of(overall), 0))
                : found.stream();
    }

    /** Each run of windows beyond the tolerance, from its first clear one to its last. */
    private List<List<Gap>> runs(List<Gap> gaps, Side side) {
        List<List<Gap>> runs = new ArrayList<>();
        int first = -1;
        int last = -1;
        for (int at = 0; at <= gaps.size(); at++) {
            if (at < gaps.size() && gaps.get(at).clearlyExceeds(side, bound)) {
                first = first < 0 ? at : first;
                last = at;
            } else if (first >= 0 && (at == gaps.size() || !gaps.get(at).exceeds(side, bound))) {
                runs.add(gaps.subList(first, last + 1));
                first = -1;
            }
        }
        return runs;
    }

    private Spell spell(Pair pair, Side side, List<Gap> run, int windowCount) {
        long firstStep = startOf(run.get(0).report());
        long lastStep = endOf(last(run).report());
        double loss = typical(run, gap -> gap.group().loss().orNaN());
        double aer = typical(run, Gap::aer);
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
                        .map(Gap::aer)
                        .max(Comparator.comparingDouble(side::facing))
                        .orElseThrow(),
                Figure.of(typical(run, gap -> gap.group().hardness().value().orNaN()), NO_SPLIT),
                Figure.of(typical(run, gap -> gap.group().modelPart().value().orNaN()), NO_SPLIT),
                typical(run, gap -> gap.leastModelPart(side)) > 1);
    }

    /** A gap shows in every window that touches it, so a spell is dated by their middles, or by the period's ends. */
    private long startOf(Report report) {
        return report.firstStep() <= whole.firstStep()
                ? whole.firstStep()
                : Math.min(whole.lastStep(), Math.floorDiv(report.firstStep() + report.lastStep() + 1, 2));
    }

    private long endOf(Report report) {
        return report.lastStep() >= Math.min(whole.lastStep(), lastWindowEnd())
                ? whole.lastStep()
                : Math.floorDiv(report.firstStep() + report.lastStep(), 2);
    }

    private long lastWindowEnd() {
        return windows.isEmpty() ? whole.lastStep() : last(windows).lastStep();
    }

    /** The geometric mean, under which the parts of a gap still multiply to the whole. */
    private static double typical(List<Gap> run, ToDoubleFunction<Gap> figure) {
        return Math.exp(
                run.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
