package faircast.fairness;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.util.List;
import java.util.Optional;

/**
 * When a panel's alerts fire. A rule that is switched off is absent.
 *
 * @param errorParity how far above the other's one of two groups' losses may be, as a share of it
 * @param coverageParity how far a group's coverage may be from what its intervals promise
 * @param errorVariance how far above its usual level the relative spread of error between series may be, as a share
 * @param silentSteps how many closed steps in a row may lack a value before that is an alert
 * @param dataQualitySteps for how many steps a finding of screening keeps its alert firing
 * @param biasParity how far a group's bias of means may be from the reference group's, each as a share of its outcomes
 */
public record AlertRules(
        Optional<Double> errorParity,
        Optional<Double> coverageParity,
        Optional<Double> errorVariance,
        Optional<Integer> silentSteps,
        List<ThresholdRule> thresholds,
        Optional<Integer> dataQualitySteps,
        Optional<Double> biasParity) {
    static final List<String> KEYS = List.of(
            "alerts.error-parity.enabled",
            "alerts.error-parity.tolerance",
            "alerts.coverage-parity.enabled",
            "alerts.coverage-parity.tolerance",
            "alerts.bias-parity.enabled",
            "alerts.bias-parity.tolerance",
            "alerts.error-variance.enabled",
            "alerts.error-variance.tolerance",
            "alerts.silent.enabled",
            "alerts.silent.steps",
            "alerts.data-quality.enabled",
            "alerts.data-quality.steps");

    /** Rules without the one on bias. */
    public AlertRules(
            Optional<Double> errorParity,
            Optional<Double> coverageParity,
            Optional<Double> errorVariance,
            Optional<Integer> silentSteps,
            List<ThresholdRule> thresholds,
            Optional<Integer> dataQualitySteps) {
        this(errorParity, coverageParity, errorVariance, silentSteps, thresholds, dataQualitySteps, Optional.empty());
    }

    /** Rules without the one on data quality either. */
    public AlertRules(
            Optional<Double> errorParity,
            Optional<Double> coverageParity,
            Optional<Double> errorVariance,
            Optional<Integer> silentSteps,
            List<ThresholdRule> thresholds) {
        this(errorParity, coverageParity, errorVariance, silentSteps, thresholds, Optional.empty());
    }

    static AlertRules of(Panel panel) {
        Settings settings = panel.settings();
        return new AlertRules(
                tolerance(settings, "error-parity", 0.25, 100),
                tolerance(settings, "coverage-parity", 0.1, 1),
                tolerance(settings, "error-variance", 0.5, 100),
                steps(panel, "silent"),
                ThresholdRule.allOf(panel),
                steps(panel, "data-quality"),
                tolerance(settings, "bias-parity", 0.1, 100));
    }

    private static Optional<Integer> steps(Panel panel, String kind) {
        int steps = panel.settings()
                .integer("alerts." + kind + ".steps", 1, 100_000)
                .orElse(defaultSteps(panel.grid().size()));
        return ifEnabled(panel.settings(), kind, steps);
    }

    private static Optional<Double> tolerance(Settings settings, String kind, double defaultValue, double max) {
        return ifEnabled(
                settings,
                kind,
                settings.number("alerts." + kind + ".tolerance", 0, max).orElse(defaultValue));
    }

    private static <T> Optional<T> ifEnabled(Settings settings, String kind, T rule) {
        return settings.flag("alerts." + kind + ".enabled").orElse(true) ? Optional.of(rule) : Optional.empty();
    }

    private static int defaultSteps(StepSize step) {
        return switch (step.unit()) {
            case SECOND, MINUTE, HOUR -> 12;
            case DAY -> 7;
            case WEEK -> 4;
            case MONTH -> 3;
            case YEAR -> 2;
        };
    }
}
