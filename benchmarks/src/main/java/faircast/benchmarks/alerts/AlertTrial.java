package faircast.benchmarks.alerts;

import faircast.core.panel.Catalog;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.alerts.Alert;
import faircast.fairness.scores.StepScores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One shape of simulated panel, on which the default rules are tried.
 *
 * @param groupSizes those of the primary groups; the last is the largest, and so the reference
 */
record AlertTrial(int window, int every, List<Integer> groupSizes, ErrorRegime regime) {
    static final int LENGTHS_TO_DETECT = 6;

    /** Window lengths in a run without a gap. Each run starts with no baselines, which is the rules' hardest case. */
    private static final int NO_GAP_LENGTHS = 50;

    private static final int MAX_LENGTHS_BEFORE = 12;

    /** A group that a fault can strike: the series that have a value of an attribute. */
    record Target(String grouping, String attribute, String group) {
        static Target primary(int size) {
            return new Target(NamedGrouping.PRIMARY, SimulatedErrors.GROUP, SimulatedErrors.nameOf(size));
        }

        static Target region(int rank) {
            return new Target(RandomGroupings.REGION, RandomGroupings.REGION, "r" + rank);
        }

        Set<String> seriesIn(Catalog catalog) {
            return catalog.series().keySet().stream()
                    .filter(id -> catalog.text(id, attribute).equals(Optional.of(group)))
                    .collect(Collectors.toSet());
        }
    }

    /** @param delays by run, ascending: the window lengths from the fault to its alert; infinite if none came */
    record Detection(int struckSeries, List<Double> delays) {
        double within(int lengths) {
            return (double) delays.stream().filter(delay -> delay <= lengths).count() / delays.size();
        }

        double medianDelay() {
            return delays.get(delays.size() / 2);
        }
    }

    /** With four groupings. */
    FalseAlertCount withoutGap(int runs, long seed) {
        FalseAlertCount count = new FalseAlertCount();
        for (int i = 0; i < runs; i++) {
            SimulatedErrors errors = new SimulatedErrors(groupSizes, window, regime, seed + i);
            judge(errors, panel(RandomGroupings.SETTINGS), catalogOf(errors, seed + i), NO_GAP_LENGTHS * window)
                    .forEach(count::add);
        }
        return count;
    }

    /** The fault begins at a random step of the first twelve window lengths. */
    Detection with(Fault fault, Target target, int runs, long seed) {
        // Further groupings cost time, and make no difference to a primary group's alerts.
        Panel panel = target.grouping().equals(NamedGrouping.PRIMARY) ? panel() : panel(RandomGroupings.SETTINGS);
        SplittableRandom random = new SplittableRandom(seed);
        List<Double> delays = new ArrayList<>();
        Set<String> struck = Set.of();
        for (int i = 0; i < runs; i++) {
            int change = random.nextInt(MAX_LENGTHS_BEFORE * window);
            long runSeed = random.nextLong();
            SimulatedErrors errors = new SimulatedErrors(groupSizes, window, regime, runSeed);
            Catalog catalog = catalogOf(errors, runSeed);
            struck = target.seriesIn(catalog);
            errors.strike(struck, fault, change);
            delays.add(judge(errors, panel, catalog, change + LENGTHS_TO_DETECT * window)
                    .filter(judged -> judged.report().lastStep() >= change)
                    .filter(judged -> judged.fired().stream().anyMatch(alert -> finds(alert, fault, target)))
                    .map(judged -> (judged.report().lastStep() - change + 1.0) / window)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY));
        }
        return new Detection(struck.size(), delays.stream().sorted().toList());
    }

    /** The reference has no alerts of its own, so any other group's tells of it. */
    private boolean finds(Alert alert, Fault fault, Target target) {
        boolean isReference = target.equals(Target.primary(groupSizes.get(groupSizes.size() - 1)));
        String group = NamedGrouping.qualified(target.grouping(), target.group());
        return alert.kind() == fault.foundBy && (isReference || alert.group().equals(Optional.of(group)));
    }

    /** Lazy, so that a run ends once its alert has come. */
    private Stream<ParityRun.Judged> judge(SimulatedErrors errors, Panel panel, Catalog catalog, int steps) {
        ParityRun run = new ParityRun(panel, catalog);
        Deque<StepScores> recent = new ArrayDeque<>();
        return Stream.iterate(every - 1, last -> last < steps, last -> last + every)
                .map(last -> {
                    for (int step = last - every + 1; step <= last; step++) {
                        recent.add(StepScores.of(panel, "0", errors.next(step)));
                    }
                    recent.removeIf(scores -> scores.step() <= last - window);
                    return run.judge(Window.of(last, window, recent));
                });
    }

    private static Catalog catalogOf(SimulatedErrors errors, long seed) {
        return RandomGroupings.addTo(errors.catalog(), new Random(seed));
    }

    private Panel panel(String... more) {
        return Panel.of(Settings.of(
                        "name=simulated",
                        "step=1d",
                        "horizon=1",
                        "groups.by=" + SimulatedErrors.GROUP,
                        "audit.window=" + window,
                        "audit.every=" + every)
                .assignAll(more));
    }
}
