package faircast.models.holt;

import faircast.core.settings.Settings;
import java.util.List;

/** How hard the newest value pulls the level (alpha) and the slope (beta). With a beta of 0 there is no slope. */
record Smoothing(double alpha, double beta) {
    static final List<String> KEYS = List.of("holt.alpha", "holt.beta");

    /** A tie goes to the earliest. */
    private static final List<Double> ALPHAS = List.of(1.0, 0.8, 0.5, 0.25, 0.08);

    private static final List<Double> BETAS = List.of(0.0, 0.1, 0.3, 0.7);

    /** The grid to search, narrowed by what the panel sets. */
    static List<Smoothing> candidates(Settings settings) {
        List<Double> alphas = settings.number("holt.alpha", 0, 1).map(List::of).orElse(ALPHAS);
        List<Double> betas = settings.number("holt.beta", 0, 1).map(List::of).orElse(BETAS);
        return alphas.stream()
                .flatMap(alpha -> betas.stream().map(beta -> new Smoothing(alpha, beta)))
                .toList();
    }
}
