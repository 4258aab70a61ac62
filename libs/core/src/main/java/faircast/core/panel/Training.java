package faircast.core.panel;

import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.util.List;
import java.util.Optional;

/**
 * When and how a panel's trained model is fitted.
 *
 * @param every steps between fits; absent to fit once
 * @param budget batches in a fit; absent for the model's own choice
 * @param tolerance how much more loss than the serving model's the gate allows a group, as a share of it
 * @param strength what the debiasing term is multiplied by
 * @param sample a round takes a panel's shards until they hold this many values
 */
public record Training(
        Optional<Integer> every,
        Optional<Integer> budget,
        int seed,
        double tolerance,
        Debias debias,
        double strength,
        Evenness evenness,
        int sample) {
    public static final int DEFAULT_SAMPLE = 40_000_000;

    public static final String DEBIAS = "training.debias";

    /** The key that names a file of related series, which the panel trains on and does not forecast. */
    public static final String RELATED = "training.related";

    /** The key that names another running panel, whose series this one trains on. */
    public static final String RELATED_PANEL = "training.related-panel";

    static final List<String> KEYS = List.of(
            "training.every",
            "training.budget",
            "training.seed",
            "training.sample",
            "training.tolerance",
            DEBIAS,
            RELATED,
            RELATED_PANEL,
            "training.strength",
            "training.evenness.worst",
            "training.evenness.variance");

    /** With the default sample. */
    public Training(
            Optional<Integer> every,
            Optional<Integer> budget,
            int seed,
            double tolerance,
            Debias debias,
            double strength,
            Evenness evenness) {
        this(every, budget, seed, tolerance, debias, strength, evenness, DEFAULT_SAMPLE);
    }

    /** Ways to train against a gap between groups. */
    public enum Debias {
        NONE,
        DEMOPTS,
        INDIVIDUAL,
        GROUP,
        SUFFICIENCY
    }

    /**
     * Ways to train against uneven error between series; 0 is off.
     *
     * @param worst the extra weight of the worst-served fifth
     * @param variance the weight of a penalty on the variance of the series' losses
     */
    public record Evenness(double worst, double variance) {
        public boolean isOn() {
            return worst > 0 || variance > 0;
        }
    }

    static Training read(Settings settings, StepSize step) {
        Debias debias = settings.choice(DEBIAS, Debias.class).orElse(Debias.NONE);
        if (debias != Debias.NONE && !Groups.read(settings).areDeclared()) {
            throw settings.invalid(
                    DEBIAS,
                    "needs groups; add a series file (series: FILE), and name its column of groups with groups.by,"
                            + " or its columns of shares with groups.shares");
        }
        boolean once = settings.text("training.every").filter("never"::equals).isPresent();
        Optional<Integer> every = once
                ? Optional.empty()
                : settings.integer("training.every", 1, 10_000_000).or(() -> Optional.of(Defaults.trainEvery(step)));
        return new Training(
                every,
                settings.integer("training.budget", 1, 10_000_000),
                settings.integer("training.seed", 0, Integer.MAX_VALUE).orElse(0),
                settings.number("training.tolerance", 0, 100).orElse(0.15),
                debias,
                settings.number("training.strength", 0, 1_000).orElse(1.0),
                new Evenness(
                        settings.number("training.evenness.worst", 0, 100).orElse(0.0),
                        settings.number("training.evenness.variance", 0, 100).orElse(0.0)),
                settings.integer("training.sample", 1, 2_000_000_000).orElse(DEFAULT_SAMPLE));
    }
}
