package faircast.models.fairfor;

import faircast.core.settings.Settings;
import java.util.List;

/**
 * The {@code fairfor} settings: a preset, and what the panel changes in it.
 *
 * @param lags how many recent steps the graph unit reads, where the history is long enough
 * @param discriminatorSteps how many steps the discriminator takes for each of the network's
 */
record FairForSettings(Preset preset, NetworkSizes sizes, int lags, Weights weights, int discriminatorSteps) {
    static final String GROUPS = "fairfor.groups";

    private static final String PRESET = "fairfor.preset";
    private static final String EMBEDDING = "fairfor.embedding";
    private static final String NEIGHBOURS = "fairfor.neighbours";
    private static final String HIDDEN = "fairfor.hidden";
    private static final String LAGS = "fairfor.lags";
    private static final String CLUSTERING = "fairfor.weights.clustering";
    private static final String ORTHOGONALITY = "fairfor.weights.orthogonality";
    private static final String ADVERSARY = "fairfor.weights.adversary";
    private static final String DISCRIMINATOR_STEPS = "fairfor.discriminator-steps";

    static final List<String> KEYS = List.of(
            PRESET,
            GROUPS,
            EMBEDDING,
            NEIGHBOURS,
            HIDDEN,
            LAGS,
            CLUSTERING,
            ORTHOGONALITY,
            ADVERSARY,
            DISCRIMINATOR_STEPS);

    enum Preset {
        DEFAULT,
        PAPER
    }

    /** What each loss is multiplied by, where the forecast's is multiplied by 1. */
    record Weights(double clustering, double orthogonality, double adversary) {}

    static FairForSettings read(Settings settings) {
        FairForSettings preset = of(settings.choice(PRESET, Preset.class).orElse(Preset.DEFAULT));
        NetworkSizes sizes = new NetworkSizes(
                settings.integer(GROUPS, 2, 32).orElse(preset.sizes.groups()),
                settings.integer(EMBEDDING, 1, 128).orElse(preset.sizes.embedding()),
                settings.integer(NEIGHBOURS, 0, 64).orElse(preset.sizes.neighbours()),
                settings.integer(HIDDEN, 2, 256).orElse(preset.sizes.hidden()));
        if (sizes.hidden() < sizes.groups()) {
            throw settings.invalid(HIDDEN, "must be at least " + GROUPS + ", " + sizes.groups());
        }
        return new FairForSettings(
                preset.preset,
                sizes,
                settings.integer(LAGS, 2, 96).orElse(preset.lags),
                new Weights(
                        settings.number(CLUSTERING, 0, 100).orElse(preset.weights.clustering),
                        settings.number(ORTHOGONALITY, 0, 100).orElse(preset.weights.orthogonality),
                        settings.number(ADVERSARY, 0, 100).orElse(preset.weights.adversary)),
                settings.integer(DISCRIMINATOR_STEPS, 1, 100).orElse(preset.discriminatorSteps));
    }

    private static FairForSettings of(Preset preset) {
        return switch (preset) {
            case DEFAULT ->
                new FairForSettings(preset, new NetworkSizes(6, 10, 10, 32), 6, new Weights(0.001, 0.001, 0.0001), 1);
            case PAPER -> new FairForSettings(preset, new NetworkSizes(6, 10, 10, 64), 12, new Weights(1, 1, 0.1), 1);
        };
    }

    double rate() {
        return preset == Preset.PAPER ? 0.003 : 0.01;
    }

    double discriminatorRate() {
        return preset == Preset.PAPER ? 0.05 : 0.01;
    }

    /** The paper's embeddings start at random. */
    boolean startsFromLinks() {
        return preset != Preset.PAPER;
    }
}
