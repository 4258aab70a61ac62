package faircast.benchmarks.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A short run of the simulation whose full figures are in the docs. */
class AlertTrialTest {
    private static AlertTrial trial(String regime) {
        return new AlertTrial(4, 1, List.of(5, 12, 30, 200), ErrorRegime.BY_NAME.get(regime));
    }

    /** Alerts are so rare that a few hundred windows would measure only luck. */
    @Test
    @Tag("experiment")
    void withNoGapInFourGroupingsAtMostOneWindowInAThousandHasAnAlert() {
        FalseAlertCount noGap = trial("usual").withoutGap(30, 500);

        assertThat(noGap.windows()).isEqualTo(6_000);
        assertThat(noGap.perThousand()).isLessThanOrEqualTo(1);
        assertThat(noGap.significantPerThousand()).isGreaterThan(25);
    }

    @Test
    void aDoubledErrorIsFoundWithinThreeWindowLengths() {
        assertThat(trial("usual")
                        .with(Fault.DOUBLED, AlertTrial.Target.primary(30), 100, 500)
                        .within(3))
                .isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void forecastsThatRunLowAreMostlyFoundWithinSix() {
        assertThat(trial("positive")
                        .with(Fault.LOW, AlertTrial.Target.primary(30), 30, 500)
                        .within(6))
                .isGreaterThanOrEqualTo(0.8);
    }
}
