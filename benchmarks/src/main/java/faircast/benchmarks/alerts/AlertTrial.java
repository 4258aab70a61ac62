package faircast.benchmarks.alerts;

import faircast.backtest.evaluation.Evaluation;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.fairness.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * One shape of panel, on which the default rules and "ANOVA p &lt; 0.05 on each window" are tried.
 *
 * @param groupSizes the last is the largest, and so the reference
 */
record AlertTrial(int window, int every, List<Integer> groupSizes, ErrorRegime regime) {
    /** Window lengths in a run without a gap. Each run starts with no baselines, which is the rules' hardest case. */
    private static final int NO_GAP_LENGTHS = 50;

    private static final int MAX_LENGTHS_BEFORE = 12;
    private static final int LENGTHS_TO_DETECT = 3;

    /** What happened with no real gap: the ids of the alerts that fired, and the windows with p under 0.05. */
    record NoGapResult(long windows, List<String> falseAlerts, long significant) {
        double falsePerThousand() {
            return 1_000.0 * falseAlerts.size() / windows;
        }
    }

    /** The shares of runs in which a doubling was noticed in time. */
    record Detection(double byAlert, double byAnova) {}

    private record Run(List<Report> reports, List<Alert> fired) {}

    NoGapResult withoutGap(int runs, long seed) {
        long windows = 0;
        long significant = 0;
        List<String> falseAlerts = new ArrayList<>();
        for (int i = 0; i < runs; i++) {
            Run run = run(seed + i, NO_GAP_LENGTHS * window, Integer.MAX_VALUE, 0);
            windows += run.reports().size();
            significant +=
                    run.reports().stream().filter(AlertTrial::isSignificant).count();
            run.fired().forEach(alert -> falseAlerts.add(alert.id()));
        }
        return new NoGapResult(windows, falseAlerts, significant);
    }

    /** Doubles one group's error at a random step of the first twelve window lengths. */
    Detection withDoubled(int groupSize, int runs, long seed) {
        boolean isReference = groupSize == groupSizes.get(groupSizes.size() - 1);
        Optional<String> group = Optional.of(SimulatedErrors.nameOf(groupSize));
        SplittableRandom random = new SplittableRandom(seed);
        int byAlert = 0;
        int byAnova = 0;
        for (int i = 0; i < runs; i++) {
            int change = random.nextInt(MAX_LENGTHS_BEFORE * window);
            long changedAt = panel().grid().timeOf(change);
            Run run = run(random.nextLong(), change + LENGTHS_TO_DETECT * window, change, groupSize);
            byAlert += run.fired().stream()
                            .anyMatch(alert -> alert.kind() == Alert.Kind.ERROR_PARITY
                                    && alert.firedAt() >= changedAt
                                    && (isReference || alert.group().equals(group)))
                    ? 1
                    : 0;
            byAnova += run.reports().stream().anyMatch(report -> report.lastStep() >= change && isSignificant(report))
                    ? 1
                    : 0;
        }
        return new Detection((double) byAlert / runs, (double) byAnova / runs);
    }

    private Run run(long seed, int steps, int change, int doubledSize) {
        SimulatedErrors errors = new SimulatedErrors(groupSizes, window, regime, seed);
        Panel panel = panel();
        Evaluation evaluation = new Evaluation("simulated", panel, errors.catalog(), Set.of("0"));
        for (int step = 0; step < steps; step++) {
            evaluation.add("0", errors.next(step, step >= change ? doubledSize : 0), List.of());
        }
        EvaluationResult result = evaluation.result();
        return new Run(
                result.windows(),
                result.alerts().stream()
                        .filter(alert -> alert.status() == Alert.Status.FIRING)
                        .toList());
    }

    private Panel panel() {
        return Panel.of(
                "name=simulated",
                "step=1d",
                "horizon=1",
                "groups.by=group",
                "audit.window=" + window,
                "audit.every=" + every);
    }

    private static boolean isSignificant(Report report) {
        return report.hardParity().p().orElse(1) < 0.05;
    }
}
