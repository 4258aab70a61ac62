package faircast.benchmarks.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A short run of the simulation whose full figures are in the docs. */
class AlertTrialTest {
    private final AlertTrial trial = new AlertTrial(4, 1, List.of(5, 12, 30, 200), ErrorRegime.BY_NAME.get("usual"));

    /** Alerts are so rare that a few thousand windows would measure only luck. */
    @Test
    void withNoGapAtMostOneWindowInAThousandHasAnAlert() {
        AlertTrial.NoGapResult noGap = trial.withoutGap(80, 500);

        assertThat(noGap.windows()).isEqualTo(16_000);
        assertThat(noGap.falsePerThousand()).isLessThanOrEqualTo(1);
        assertThat(noGap.significant()).isGreaterThan(400);
    }

    @Test
    void aDoubledErrorIsFoundWithinThreeWindowLengths() {
        assertThat(trial.withDoubled(30, 100, 500).byAlert()).isGreaterThanOrEqualTo(0.95);
    }
}
