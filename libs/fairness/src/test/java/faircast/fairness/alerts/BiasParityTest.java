package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.fairness.Severity;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BiasParityTest {
    private static final String NO_ERROR_PARITY = "alerts.error-parity.enabled=false";
    private static final String NO_COVERAGE_PARITY = "alerts.coverage-parity.enabled=false";

    private final ParityAudit audit = new ParityAudit(NO_ERROR_PARITY, NO_COVERAGE_PARITY);

    /** Outcomes are about 100. */
    private void run(int steps, ToDoubleFunction<String> forecast) {
        audit.runForecasts(steps, forecast, id -> 38);
    }

    @Test
    void aGroupThatIsForecastTooLowFiresOnceAndResolvesOnce() {
        run(20, id -> 100);
        run(12, id -> id.startsWith("b") ? 80 : 100);
        run(20, id -> 100);

        assertThat(audit.events()).containsExactly("bias-parity/group/b FIRING", "bias-parity/group/b RESOLVED");
        Alert alert = audit.alerts.get(0);
        assertThat(alert.severity()).isEqualTo(Severity.WARNING);
        assertThat(alert.evidence().get("biasGap")).isCloseTo(-0.2, within(0.05));
        assertThat(alert.message())
                .startsWith("Group b's forecasts have kept running lower than the reference's")
                .containsPattern("add up to [12]\\d% under the outcomes")
                .contains("allow more for b");
    }

    @Test
    void whenTheReferenceRunsLowerItIsTheOneThatGetsTooLittle() {
        run(12, id -> id.startsWith("b") ? 100 : 80);

        assertThat(audit.alerts).singleElement().extracting(Alert::severity).isEqualTo(Severity.INFO);
        assertThat(audit.alerts.get(0).message()).contains("running higher", "allow more for a");
    }

    @Test
    void aBiasThatAllGroupsShareOrThatIsWithinToleranceIsNoAlert() {
        run(30, id -> 70);
        run(30, id -> id.startsWith("b") ? 94 : 100);

        assertThat(audit.events()).isEmpty();
    }

    @Test
    void oneShockIsNoAlertAndDoesNotHideALaterBias() {
        run(20, id -> 100);
        run(1, id -> id.startsWith("b") ? 100_000 : 100);
        run(20, id -> 100);
        assertThat(audit.events()).isEmpty();

        run(16, id -> id.startsWith("b") ? 75 : 100);
        assertThat(audit.events()).containsExactly("bias-parity/group/b FIRING");
    }

    @Test
    void aToleranceOfZeroStillFires() {
        audit.changeTo(NO_ERROR_PARITY, NO_COVERAGE_PARITY, "alerts.bias-parity.tolerance=0");
        run(40, id -> id.startsWith("b") ? 92 : 100);

        assertThat(audit.events()).containsExactly("bias-parity/group/b FIRING");
    }

    @ParameterizedTest
    @CsvSource({"alerts.bias-parity.enabled=false, switched off", "alerts.bias-parity.tolerance=0.5, was raised"})
    void aChangeOfTheRuleResolvesItWithoutNewData(String setting, String reason) {
        run(12, id -> id.startsWith("b") ? 80 : 100);

        audit.changeTo(NO_ERROR_PARITY, NO_COVERAGE_PARITY, setting);

        assertThat(audit.events()).containsExactly("bias-parity/group/b FIRING", "bias-parity/group/b RESOLVED");
        assertThat(audit.alerts.get(1).message()).contains(reason);
    }
}
