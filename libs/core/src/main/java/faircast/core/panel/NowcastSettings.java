package faircast.core.panel;

import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.util.List;

/**
 * How a panel's newest values are nowcast.
 *
 * @param steps how many of the newest steps are, at most; 0 for none
 * @param isUsed whether the models see the nowcast in place of the reported values, as far as it has earned that
 */
public record NowcastSettings(int steps, boolean isUsed) {
    static final List<String> KEYS = List.of("nowcast.steps", "nowcast.use");

    private static final int MAX_STEPS = 100;

    /** A model that is named shows what it does alone, so by default only the ensemble uses the nowcast. */
    static NowcastSettings read(Settings settings, StepSize step, boolean isAuto) {
        return new NowcastSettings(
                settings.integer("nowcast.steps", 0, MAX_STEPS).orElse(Defaults.nowcastSteps(step)),
                settings.flag("nowcast.use").orElse(isAuto));
    }
}
